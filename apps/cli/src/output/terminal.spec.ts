import { PassThrough } from 'node:stream';
import { Terminal } from './terminal';

function terminalWith(screen = {}) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), Object.assign(new PassThrough(), screen)];
  const terminal = new Terminal({ stdin, stdout, stderr, env: {} }, 'ja');
  return { terminal, said: () => String(stderr.read() ?? '') };
}

describe('progress', () => {
  const reading = { en: 'Reading', ja: '読み込み中' };
  const showAt = (terminal, ms, state) => {
    jest.spyOn(performance, 'now').mockReturnValue(ms);
    terminal.showProgress(reading, () => state);
  };
  afterEach(() => jest.restoreAllMocks());

  it('is silent at first, and then gives a log a line for each new state', () => {
    const { terminal, said } = terminalWith();
    const states = { 0: '1%', 999: '2%', 1000: '3%', 3000: '3%', 5000: '9%' };
    for (const [ms, state] of Object.entries(states)) showAt(terminal, Number(ms), state);
    expect(said()).toBe('読み込み中: 3%\n読み込み中: 9%\n');
  });

  it("keeps within a terminal's line, and gives way to other output", () => {
    const { terminal, said } = terminalWith({ isTTY: true, columns: 10 });
    showAt(terminal, 0, '1%');
    showAt(terminal, 1000, '2%');
    terminal.say('完了');
    expect(said()).toBe('\r\x1b[K読み込み\r\x1b[K完了\n');
  });
});

it('shows the stack of a fault of our own', () => {
  const { terminal, said } = terminalWith();
  terminal.reportFailure(new RangeError('No item'));
  expect(said()).toMatch(/^エラー: 予期しないエラーが発生しました\nRangeError: No item\n +at /);
  expect(terminal.hasFailed).toBe(true);
});
