import js from '@eslint/js';
import { builtinModules } from 'node:module';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Each layer, with the layers that it may import. */
const LAYERS = {
  'shared/market': [],
  'shared/engine': ['market'],
  'shared/protocols': ['market'],
  'shared/scenario': ['market', 'engine'],
  'shared/sandbox': ['market', 'engine', 'scenario'],
  'shared/adapters': ['market', 'engine', 'scenario', 'sandbox'],
  functions: ['market', 'engine', 'scenario', 'sandbox', 'adapters'],
  console: ['market', 'scenario', 'sandbox'],
  infra: ['market', 'scenario', 'sandbox', 'adapters', 'functions', 'console'],
};
const PURE = ['shared/market', 'shared/engine'];
const nameOf = (folder) => folder.replace('shared/', '');
const ALL = [...Object.keys(LAYERS).map(nameOf), 'cli', 'test'];

function layer([folder, allowed]) {
  const barred = ALL.filter((name) => name !== nameOf(folder) && !allowed.includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(shared/)?(${barred.join('|')})/`,
      message: `${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (PURE.includes(folder)) {
    const message = 'The exchange has no I/O, clock, randomness or AWS.';
    patterns.push({ regex: `^(node:|@aws|aws-|@middy|lmdb$|(${builtinModules.join('|')})$)`, message });
    const globals = ['process', 'console', 'fetch', 'performance', 'crypto', 'setTimeout', 'setInterval'];
    rules['no-restricted-globals'] = ['error', ...globals.map((name) => ({ name, message }))];
    rules['no-restricted-syntax'] = [
      'error',
      {
        selector: 'MemberExpression[property.name=/^(now|random)$/][object.name=/^(Date|DateTime|Math)$/]',
        message,
      },
      { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message },
    ];
  }
  return { files: [`${folder}/**/*.{ts,tsx}`], rules };
}

export default defineConfig(
  globalIgnores(['dist', 'cdk.out', 'coverage', '.cache']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{shared,cli,functions,infra,console,scripts}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], rules: { 'no-undef': 'off' } },
  Object.entries(LAYERS).map(layer),
);
