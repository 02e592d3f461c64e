// The engine's property tests again, with more cases than `npm test` has time for.
process.env.TICKYARD_EFFORT ??= '4';

const FILES = 'halt-cross scheduled-cross halted-close ipo-cross mirror clock views reopen any-command';
describe.each(FILES.split(' '))('%s', (name) => {
  jest.requireActual(`../engine/${name}.test.ts`);
});
