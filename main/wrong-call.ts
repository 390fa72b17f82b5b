import { InputError } from '../src/scan/input-error.ts'

/** A call that is wrong whatever the files hold. The command line exits with status 2. */
export class WrongCall extends InputError {}
