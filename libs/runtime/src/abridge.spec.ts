import { abridge } from './abridge';

const firstThree = (text) => text.slice(0, 3);
const wordings = { code: 'too-long', en: 'too long', ja: '長すぎます' };

it('shortens both wordings and every text among the values', () => {
  expect(abridge({ ...wordings, values: { most: 12345, names: ['abcdef'] } }, firstThree)).toEqual({
    code: 'too-long',
    values: { most: 12345, names: ['abc'] },
    en: 'too',
    ja: '長すぎ',
  });
});

it('leaves out values that are too many to keep', () => {
  expect(abridge({ ...wordings, values: { names: Array(5000).fill('a') } }, firstThree).values).toEqual({});
});
