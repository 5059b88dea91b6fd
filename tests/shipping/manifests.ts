import { parseAllDocuments } from 'yaml';
import { outputOf, startTool } from '#testing';

export async function kustomize(folder) {
  const yaml = outputOf(await startTool('kustomize', ['build', folder]).finish());
  const objects = parseAllDocuments(yaml).map((document) => document.toJS());
  return { yaml, objects, all: (kind) => objects.filter((object) => object.kind === kind) };
}

export const selects = (selector, labels) => Object.entries(selector).every(([name, value]) => labels[name] === value);

/** A workload's container as the kubelet would start it, under the name of the Service that leads to it. */
export function containerOf(workload, { all }, secrets) {
  const { metadata, spec } = workload.spec.template;
  const [container] = spec.containers;
  const settings = {};
  for (const { configMapRef, secretRef } of container.envFrom) {
    const configMap = all('ConfigMap').find((each) => each.metadata.name === configMapRef?.name);
    Object.assign(settings, secretRef ? secrets[secretRef.name] : configMap.data);
  }
  for (const { name, valueFrom } of container.env ?? []) {
    const { fieldRef, secretKeyRef } = valueFrom;
    const value = fieldRef
      ? metadata.labels[/'(.*)'/.exec(fieldRef.fieldPath)[1]]
      : secrets[secretKeyRef.name]?.[secretKeyRef.key];
    if (value !== undefined) settings[name] = value;
  }
  const service = all('Service').find((each) => selects(each.spec.selector, metadata.labels));
  const args = container.args.map((argument) => argument.replace(/\$\((\w+)\)/, (_, name) => settings[name]));
  return { ...container, name: (service ?? workload).metadata.name, args, settings };
}
