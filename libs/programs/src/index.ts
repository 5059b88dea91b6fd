import { type ProgramDocument, programSchema } from '#domain';
import igrid from './documents/igrid-summer-2023.json';
import marubeni from './documents/marubeni-2024.json';
import netSavings from './documents/net-savings.json';
import shizuoka from './documents/shizuoka-green-2026.json';
import tokyoGas from './documents/tokyo-gas-2024.json';
import tokyoGasSignUp from './documents/tokyo-gas-signup-2021.json';

export const shippedPrograms: readonly ProgramDocument[] = [
  tokyoGas,
  igrid,
  shizuoka,
  marubeni,
  tokyoGasSignUp,
  netSavings,
].map((document) => programSchema.parse(document));

export function findShippedProgram(id: string): ProgramDocument | undefined {
  return shippedPrograms.find((program) => program.id === id);
}
