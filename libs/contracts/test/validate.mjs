// Prints each file's faults. It runs outside Jest, which cannot load these validators.
import { readFileSync } from 'node:fs';

const validators = {
  async openapi(text) {
    const { Validator } = await import('@seriousme/openapi-schema-validator');
    const { errors = [] } = await new Validator().validate(JSON.parse(text));
    return [errors].flat().map((error) => JSON.stringify(error));
  },
  async asyncapi(text) {
    const { Parser, DiagnosticSeverity } = await import('@asyncapi/parser');
    const found = await new Parser().validate(text);
    return found
      .filter(({ severity }) => severity <= DiagnosticSeverity.Warning)
      .map(({ path, message }) => `${path.join('/')}: ${message}`);
  },
};

const [kind, ...paths] = process.argv.slice(2);
const faults = [];
for (const path of paths) faults.push(await validators[kind](readFileSync(path, 'utf8')));
console.log(JSON.stringify(faults));
