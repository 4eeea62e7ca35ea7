import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Folders of core/src from the bottom up. Each may import only from those before it. */
const layers = [
  'numerics',
  'geometry',
  'fem',
  'splines',
  'expressions',
  'pde',
  'lines',
  'networks',
  'boards',
  'planar',
  'components',
  'design',
  'quantities',
  'studies',
  'formats',
  'figures',
  'report',
  'kinds',
  'verify',
  'jobs',
  'doors',
  'node',
];

const hostModules = { regex: '^(node:|electron$|vue$)', message: 'Only core/src/node may depend on its host.' };

const layerRules = layers.slice(0, -1).map((layer, index) => ({
  files: [`core/src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          hostModules,
          {
            regex: `^(\\.\\./)+(${layers.slice(index + 1).join('|')})/`,
            message: `${layer} may import only from the layers below it.`,
          },
        ],
      },
    ],
  },
}));

/** The window enters core only through these modules, which re-export what is light enough for its thread. */
const doors = readdirSync(new URL('core/src/doors', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const MOST_DOORS = 20;
if (doors.length > MOST_DOORS) throw new Error(`core/src/doors may hold at most ${MOST_DOORS} modules.`);

const doorMessage = 'The window imports core only through @core/doors.';
const pastTheDoors = `^@core/(?!doors/(${doors.join('|')})$)|/core/src/`;
const doorRules = {
  files: ['renderer/src/**'],
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex: pastTheDoors, message: doorMessage }] }],
    'no-restricted-syntax': [
      'error',
      { selector: `ImportExpression[source.value=/${pastTheDoors.replaceAll('/', '\\x2f')}/]`, message: doorMessage },
    ],
  },
};

export default typescript.config(
  { ignores: ['**/dist/', '**/*.generated.ts', 'release/', '.cache/', 'test-results/'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  vue.configs['no-layout-rules'],
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'no-implied-eval': 'error' },
  },
  {
    files: ['renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['*/src/**', '*/scripts/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['core/bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
  doorRules,
);
