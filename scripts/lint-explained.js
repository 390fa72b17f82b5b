// An ESLint rule for the layers that are read as a textbook. It sees that a comment is there and
// is more than the name again. Whether the comment is true is left to the reader.

/** @typedef {import('estree').Node} Node */

/** A comment needs this many words that the name does not have. */
const LEAST_NEWS = 3

/**
 * @param {string} text
 * @returns {string[]}
 */
const wordsOf = (text) =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.filter((word) => !['a', 'an', 'the', 'of'].includes(word)) ?? []

/**
 * Whether a value holds written numbers, and so does not just follow from other constants.
 * @param {Node | null | undefined} node
 * @returns {boolean}
 */
function isNumbers(node) {
  switch (node?.type) {
    case 'Literal':
      return typeof node.value === 'number'
    case 'UnaryExpression':
      return isNumbers(node.argument)
    case 'BinaryExpression':
      return isNumbers(node.left) && isNumbers(node.right)
    case 'ArrayExpression':
      return node.elements.some(isNumbers)
    case 'ObjectExpression':
      return node.properties.some((one) => one.type === 'Property' && isNumbers(one.value))
    default:
      // TypeScript's `as` and `satisfies` wrap the value.
      return /^TS/.test(node?.type ?? '') && isNumbers(Reflect.get(node ?? {}, 'expression'))
  }
}

/**
 * The names that a top-level statement declares and must explain, each with its kind.
 * @param {Node} statement
 * @returns {{ id: Node, messageId: 'function' | 'constant' }[]}
 */
function dueIn(statement) {
  const isExported = statement.type === 'ExportNamedDeclaration'
  const node = isExported ? statement.declaration : statement
  if (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration')
    return isExported && node.id ? [{ id: node.id, messageId: 'function' }] : []
  if (node?.type !== 'VariableDeclaration' || node.kind !== 'const') return []
  return node.declarations
    .filter(({ init }) => isNumbers(init) || (isExported && /Function/.test(init?.type ?? '')))
    .map(({ id, init }) => ({ id, messageId: isNumbers(init) ? 'constant' : 'function' }))
}

/** @type {import('eslint').Rule.RuleModule} */
export const explained = {
  meta: {
    type: 'suggestion',
    schema: [],
    messages: {
      function: 'Say in a /** comment */ what {{name}} computes, with its formula and source.',
      constant: 'Say in a /** comment */ what {{name}} is, and where its value comes from.',
    },
  },
  create: (context) => ({
    Program({ body }) {
      for (const statement of body) {
        const comment = context.sourceCode.getCommentsBefore(statement).at(-1)
        const isDoc = comment?.type === 'Block' && comment.value.startsWith('*')
        const words = isDoc ? wordsOf(comment.value) : []
        for (const { id, messageId } of dueIn(statement)) {
          const name = context.sourceCode.getText(id).split(':')[0]
          if (words.filter((word) => !wordsOf(name).includes(word)).length < LEAST_NEWS)
            context.report({ node: id, messageId, data: { name } })
        }
      }
    },
  }),
}
