import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import { builtinModules } from 'node:module'
import typescript from 'typescript-eslint'
import { explained } from './scripts/lint-explained.js'

const NODE = `^(node:|(${builtinModules.join('|')})$)`
const ELECTRON = '^electron(/|$)'
const VUE = '^(vue|pinia)(/|$)'
const SCIENCE =
  'export|formats|measure|model|motion|pipeline|playback|protocol|recon|simulate|studies|work'

/**
 * Matches a relative import that climbs into one of the folders.
 * @param {string} folders
 * @returns {string}
 */
const into = (folders) => `^(\\.\\./)+(${folders})/`

/**
 * Forbids static and dynamic imports that match any of the patterns.
 * @param {string} folder
 * @param {string} message
 * @param {string[]} patterns
 * @returns {import('eslint').Linter.Config}
 */
function layer(folder, message, patterns) {
  const regex = [...patterns, into('test|bench|scripts')].join('|')
  const selector = `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`
  return {
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector, message }],
    },
  }
}

const PLATFORM = [NODE, ELECTRON, VUE, into('electron|main|renderer')]

export default defineConfig(
  globalIgnores(['out/', 'dist/', '**/*.generated.ts']),
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'].map((config) => ({ ...config, files: ['**/*.vue'] })),
  prettier,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'prefer-const': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: ['test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    files: ['src/**', 'main/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['Object.groupBy', 'Promise.withResolvers'].map((name) => ({
          object: name.split('.')[0],
          property: name.split('.')[1],
          message: 'The library runs on Node 20, which lacks it. See main/node20.ts.',
        })),
      ],
    },
  },
  {
    files: ['src/{model,motion,numerics,recon}/**'],
    plugins: { stillscan: { rules: { explained } } },
    rules: { 'stillscan/explained': 'error' },
  },
  // In AssemblyScript, == compares values without conversion.
  { files: ['src/numerics/kernels/assembly/**'], rules: { eqeqeq: 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },

  layer('electron', 'The shell imports from main and src only.', [VUE, into('renderer')]),
  layer('main', 'The back end imports from src only, and runs without Electron.', [
    ELECTRON,
    VUE,
    into('electron|renderer'),
  ]),
  layer('renderer', 'The renderer imports from src only, and runs in a browser.', [
    NODE,
    ELECTRON,
    into('electron|main'),
  ]),
  layer('src', 'The science imports no other layer, and nothing of a platform.', PLATFORM),
  layer('src/scan', 'src/scan imports no sibling.', [...PLATFORM, into(`numerics|${SCIENCE}`)]),
  layer('src/numerics', 'src/numerics imports no sibling.', [...PLATFORM, into(`scan|${SCIENCE}`)]),
  layer('src/model', 'src/model imports only scan, numerics and work.', [
    ...PLATFORM,
    into(SCIENCE.replace(/\|(model|work)/g, '')),
  ]),
  layer('src/playback', 'Exports are made from playback, so playback imports none of them.', [
    ...PLATFORM,
    into('export'),
  ]),
)
