import { useState } from 'react';

const draw = (): string => crypto.getRandomValues(new Uint32Array(2)).reduce((id, each) => id + each.toString(36), '');

/** For a record that nobody names. It stays through a retry, so that a lost answer makes no second one. */
export function useNewId(): [id: string, renew: () => void] {
  const [id, setId] = useState(draw);
  return [id, () => setId(draw())];
}
