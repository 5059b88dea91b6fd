import { type Program, programSchema } from '#domain';
import igrid from './documents/igrid-summer-2023.json';
import marubeni from './documents/marubeni-2024.json';
import shizuoka from './documents/shizuoka-green-2026.json';
import tokyoGas from './documents/tokyo-gas-2024.json';

export const shippedPrograms: readonly Program[] = [tokyoGas, igrid, shizuoka, marubeni].map((document) =>
  programSchema.parse(document),
);

export function findShippedProgram(id: string): Program | undefined {
  return shippedPrograms.find((program) => program.id === id);
}
