// The types of what is used. js-yaml.js is dist/js-yaml.mjs of the version in tests/browser/package.json, unchanged.

export class Type {
  constructor(tag: string, options: { kind: "scalar"; resolve(text: string | null): boolean; construct(text: string | null): unknown });
}

export interface Schema {
  extend(types: { implicit: Type[] }): Schema;
}

export const FAILSAFE_SCHEMA: Schema;

export function load(text: string, options: { schema: Schema }): unknown;
