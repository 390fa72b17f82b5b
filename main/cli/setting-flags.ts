// Turns the self-describing fields of a schema into flags.
import { InvalidArgumentError, Option, type Command } from 'commander'
import type * as z from 'zod'
import {
  formatSetting,
  parseSetting,
  settingsOf,
  type Setting,
} from '../../src/pipeline/settings.ts'

export type Flags = Record<string, unknown>

/** A flag that is not given stays undefined, so that a recipe's own value can stand. */
export function addSettingFlags(
  command: Command,
  schema: z.ZodObject,
  except: readonly string[] = [],
): Command {
  for (const setting of settingsOf(schema)) {
    if (except.includes(setting.key)) continue
    for (const option of optionsFor(setting))
      command.addOption(option.helpGroup(`${setting.group}:`))
  }
  return command
}

/** The values that were given for the schema's fields. */
export function givenSettings(flags: Flags, schema: z.ZodObject): Flags {
  return Object.fromEntries(
    settingsOf(schema).flatMap(({ key }) => (flags[key] === undefined ? [] : [[key, flags[key]]])),
  )
}

function optionsFor(setting: Setting): Option[] {
  const { flag, kind, choices, help, value = 'VALUE', fallback } = setting
  if (kind === 'switch') {
    const on = new Option(flag, help).hideHelp(fallback === true)
    return [
      on,
      new Option(
        flag.replace('--', '--no-'),
        `Turns off the default, which ${help[0].toLowerCase()}${help.slice(1)}`,
      ).hideHelp(fallback !== true),
    ]
  }
  const details = [
    choices?.join(', '),
    fallback === undefined ? undefined : `default: ${formatSetting(fallback)}`,
  ].filter(Boolean)
  const option = new Option(
    `${flag} <${choices ? 'NAME' : value.replace(/ .*/, '')}>`,
    details.length > 0 ? `${help} (${details.join('; ')})` : help,
  )
  return [
    option.argParser((text) => {
      const parsed = parseSetting(setting, text)
      if ('problem' in parsed) throw new InvalidArgumentError(parsed.problem)
      return parsed.value
    }),
  ]
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text)
  throw new InvalidArgumentError('Expected a number above 0.')
}

export function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text)
    throw new InvalidArgumentError(`Expected a whole number from ${least} up.`)
  }
}
