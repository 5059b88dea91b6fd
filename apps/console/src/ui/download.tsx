import type { ReactNode } from 'react';
import { useChange } from '../api/queries';
import { Failure } from './failure';

export function saveFile(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  URL.revokeObjectURL(link.href);
}

/** A refusal shows beside it, where a plain link would save it as the file. */
export function Download({ label, name, get }: { label: string; name: string; get: () => Promise<Blob> }): ReactNode {
  const saving = useChange(async () => saveFile(await get(), name));
  return (
    <>
      <button type="button" disabled={saving.isPending} onClick={() => saving.mutate()}>
        {label}
      </button>
      <Failure error={saving.error} />
    </>
  );
}
