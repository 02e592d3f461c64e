// The floors of docs/architecture.md, as lint rules.
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** From the top. A folder imports only itself and the floors below it, and not its neighbours on one floor. */
export const FLOORS = [
  // The stacks bundle the functions and the console.
  ['cli', 'infra'],
  ['functions', 'console'],
  ['shared'],
  ['shared/local'],
  ['shared/gateway'],
  ['shared/adapters'],
  ['shared/sandbox'],
  ['shared/replay'],
  ['shared/scenario'],
  ['shared/engine', 'shared/protocols'],
  ['shared/rulebook'],
  ['shared/market'],
];

/** The floors within the engine, from the top. */
export const ENGINE_FLOORS = [
  ['shared/engine'],
  ['shared/engine/saving'],
  ['shared/engine/day'],
  ['shared/engine/auction'],
  ['shared/engine/orders'],
  ['shared/engine/orders/types'],
  ['shared/engine/orders/pricing'],
  ['shared/engine/sales', 'shared/engine/luld'],
  ['shared/engine/state'],
  ['shared/engine/book'],
];

/** A folder that holds other floors is itself only its own files. */
function filesOf(folder, floors) {
  return floors.flat().some((other) => other.startsWith(`${folder}/`)) ? `${folder}/*` : `${folder}/**/*`;
}

function zonesOf(floors, alsoBarred = []) {
  return floors.flatMap((floor, level) =>
    floor.flatMap((folder) => {
      const barred = floors
        .slice(0, level + 1)
        .flat()
        .filter((other) => other !== folder);
      return [...barred, ...alsoBarred].map((other) => ({
        target: filesOf(folder, floors),
        from: filesOf(other, floors),
        message: `${other} is not on a floor below ${folder}: see docs/architecture.md.`,
      }));
    }),
  );
}

const PURE = 'The exchange has no I/O, clock, randomness or AWS.';
const SILENT = 'The library prints nothing and sets no exit status: that is for cli/.';
const NO_CLOCK = [
  {
    selector: 'MemberExpression[property.name=/^(now|random)$/][object.name=/^(Date|DateTime|Math)$/]',
    message: PURE,
  },
  { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: PURE },
];
const NO_DATE = {
  selector: ':matches(Literal[value=/^20\\d\\d-\\d\\d/], TemplateElement[value.raw=/^20\\d\\d-\\d\\d/])',
  message: "A rule's date belongs in shared/rulebook/amendments.ts.",
};

const NO_DATE_COMPARED = { ...NO_DATE, selector: `BinaryExpression > ${NO_DATE.selector}` };

export default [
  {
    files: ['{shared,cli,functions,infra,console}/**/*.{ts,tsx}'],
    languageOptions: { parser: tseslint.parser },
    plugins: { 'import-x': importX, '@typescript-eslint': tseslint.plugin },
    settings: {
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: import.meta.dirname,
          zones: [...zonesOf(FLOORS, ['scripts', 'test']), ...zonesOf(ENGINE_FLOORS)],
        },
      ],
      // The rule above does not see a type that is written as `import('…').Name`.
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-syntax': ['error', NO_DATE_COMPARED],
    },
  },
  {
    files: ['shared/**/*.ts'],
    rules: {
      'no-console': 'error',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(node:)?(process|console)$', message: SILENT }] },
      ],
      'no-restricted-properties': [
        'error',
        ...['stdout', 'stderr', 'exit', 'exitCode'].map((property) => ({
          object: 'process',
          property,
          message: SILENT,
        })),
      ],
    },
  },
  {
    files: ['shared/{market,rulebook,engine}/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: `^(node:|@aws|aws-|@middy|lmdb$|(${builtinModules.join('|')})$)`, message: PURE },
          ],
        },
      ],
      'no-restricted-globals': [
        'error',
        ...['process', 'fetch', 'performance', 'crypto', 'setTimeout', 'setInterval'].map((name) => ({
          name,
          message: PURE,
        })),
      ],
      'no-restricted-syntax': ['error', ...NO_CLOCK],
    },
  },
  { files: ['shared/engine/**/*.ts'], rules: { 'no-restricted-syntax': ['error', ...NO_CLOCK, NO_DATE] } },
  { files: ['shared/protocols/**/*.ts'], rules: { 'no-restricted-syntax': ['error', NO_DATE] } },
];
