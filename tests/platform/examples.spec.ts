import { shippedPrograms } from '#programs';
import { Command, describeWith, outputOf } from '#testing';

const runExample = (id, environment?) =>
  new Command(process.execPath, ['dist/examples/main.js', id], environment).finish();

describeWith(['postgres'], 'the examples', () => {
  it.each([...shippedPrograms.map(({ id }) => id), 'year-on-year', 'by-the-market', 'by-line'])(
    'walk %s from joining to the last yen or point',
    async (id) => {
      const printed = outputOf(await runExample(id, { DATABASE_URL: 'a real one, which must not be used' }));
      expect(printed).toContain('isBalanced: true');
      expect(printed).toContain(`Every amount of ${id} is as expected.`);
    },
  );

  it('are listed when the id is unknown', async () => {
    expect(await runExample('tokyo')).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('marubeni-2024') });
  });
});
