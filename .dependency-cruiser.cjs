/** Each library may import those after it, and none before. */
const LAYERS = [
  'accounts',
  'openid',
  'magic-links',
  'sessions',
  'users',
  'applications',
  'events',
  'presentation',
  'platform',
];

const OURS = '^(apps|libs)/';
const SPEC = '\\.spec\\.tsx?$';
const MAIL_PREVIEW = '^apps/api/src/console/mail/preview\\.ts$';
const libraries = (names) => `^libs/(${names.join('|')})/`;

const mayImportOnly = (library, allowed) => ({
  name: `${library}-imports-one-way`,
  from: { path: libraries([library]) },
  to: { path: OURS, pathNot: libraries([library, ...allowed]) },
});

const rules = [
  ...LAYERS.map((library, index) => mayImportOnly(library, LAYERS.slice(index + 1))),
  mayImportOnly('mail', ['presentation', 'platform']),
  mayImportOnly('pages', ['presentation']),
  mayImportOnly('client', []),
  mayImportOnly('status', ['magic-links', 'platform']),
  mayImportOnly('user-transfer', LAYERS),
  mayImportOnly('console', LAYERS),
  mayImportOnly('history', LAYERS),
  {
    name: 'only-the-console-loads-history',
    comment: 'It reads across applications, which no route of an application may.',
    from: { path: OURS, pathNot: ['^libs/history/', '^apps/api/src/console/'] },
    to: { path: '^libs/history/' },
  },
  {
    name: 'enter-through-index',
    from: { path: '^((?:apps|libs)/[^/]+)/', pathNot: MAIL_PREVIEW },
    to: { path: OURS, pathNot: ['^$1/', '^(apps|libs)/[^/]+/src/index\\.ts$'] },
  },
  {
    name: 'api-never-reaches-a-way-out',
    from: { path: '^apps/api/' },
    to: { path: '^libs/mail/src/(transports/|pacing/|mailer\\.ts$)', reachable: true },
  },
  {
    name: 'api-composes-mail-only-for-the-preview',
    from: { path: '^apps/api/', pathNot: MAIL_PREVIEW },
    to: { path: '^libs/mail/' },
  },
  {
    name: 'the-preview-is-loaded-when-it-is-shown',
    from: {},
    to: { path: MAIL_PREVIEW, dependencyTypesNot: ['dynamic-import', 'type-import'] },
  },
  {
    name: 'only-its-commands-load-user-transfer',
    comment: 'The API and the worker, which the command line starts too, hold none of its parsers.',
    from: {
      path: OURS,
      pathNot: ['^libs/user-transfer/', '^apps/cli/src/commands/(user-transfer|import-summary)\\.ts$'],
    },
    to: { path: '^libs/user-transfer/' },
  },
  {
    name: 'one-file-loads-opentelemetry',
    comment: 'That file is loaded only when tracing is on.',
    from: { path: OURS, pathNot: '/tracing/otlp-tracer\\.ts$' },
    to: { path: 'node_modules/@opentelemetry/' },
  },
  {
    name: 'only-the-cli-imports-apps',
    from: { path: '^apps/([^/]+)/', pathNot: '^apps/cli/' },
    to: { path: '^apps/', pathNot: '^apps/$1/' },
  },
  {
    name: 'embedded-postgres-stands-alone',
    comment: 'Tests and scripts load these files without the rest of the product.',
    from: { path: '^apps/cli/src/dev/(embedded-postgres|dev-state)\\.ts$' },
    to: { path: '^libs/|node_modules/', reachable: true },
  },
  {
    name: 'source-imports-no-test',
    from: { path: OURS, pathNot: SPEC },
    to: { path: ['^test/', SPEC] },
  },
  { name: 'no-cycles', from: {}, to: { circular: true } },
  { name: 'no-unresolved-imports', from: {}, to: { couldNotResolve: true } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(apps|libs)/.*/(generated|dist)/' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
