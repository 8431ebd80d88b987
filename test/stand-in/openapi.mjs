// Validates REST requests and replies against GitHub's OpenAPI description.
import { readFileSync } from "node:fs";
import Ajv from "ajv";

const FILE = new URL(
  "../../node_modules/@octokit/openapi/generated/api.github.com.json",
  import.meta.url,
);
const SAMPLES = { "date-time": "2026-01-01T00:00:00Z", uri: "https://github.com/" };

let loaded;

function specification() {
  if (!loaded) {
    const document = JSON.parse(readFileSync(FILE, "utf8"));
    expandNullable(document.components.schemas);
    const ajv = new Ajv({
      strict: false,
      validateSchema: false,
      validateFormats: false,
      inlineRefs: false,
    });
    ajv.addSchema({ components: { schemas: document.components.schemas } }, "github");
    loaded = { document, ajv, validators: new Map() };
  }
  return loaded;
}

/**
 * Ajv accepts `nullable` only beside `type`, so other uses are rewritten. Changes and returns
 * `parent`.
 */
function expandNullable(parent) {
  for (const [name, node] of Object.entries(parent)) {
    if (node && typeof node === "object") {
      expandNullable(node);
    }
    if (node?.nullable === true && !node.type) {
      const { nullable, ...rest } = node;
      parent[name] = { anyOf: [{ type: "null" }, rest] };
    }
  }
  return parent;
}

function follow(node) {
  const steps = node?.$ref?.split("/").slice(1);
  return steps ? follow(steps.reduce((at, step) => at[step], specification().document)) : node;
}

export function operationOf(route) {
  const [method, path] = route.split(" ");
  return specification().document.paths[path]?.[method.toLowerCase()];
}

function problemsWith(value, schema) {
  const { ajv, validators } = specification();
  if (!validators.has(schema)) {
    const linked = JSON.stringify(schema).replaceAll('"#/components', '"github#/components');
    validators.set(schema, ajv.compile(expandNullable([JSON.parse(linked)])[0]));
  }
  const validate = validators.get(schema);
  return validate(value) ? [] : [ajv.errorsText(validate.errors)];
}

const jsonSchemaOf = (holder) => follow(holder)?.content?.["application/json"]?.schema;

export function requestProblems({ route, query, body }) {
  const operation = operationOf(route);
  if (!operation) {
    return ["no such route"];
  }
  const declared = (operation.parameters ?? []).map(follow).filter((one) => one.in === "query");
  const unknown = Object.keys(query).filter((name) => !declared.some((one) => one.name === name));
  const wrong = declared.filter(({ name, required, schema }) =>
    name in query ? follow(schema).enum?.includes(query[name]) === false : required,
  );
  const bodySchema = jsonSchemaOf(operation.requestBody);
  const needsCheck = bodySchema && (body !== undefined || operation.requestBody.required);
  return [
    ...unknown.map((name) => `unknown parameter ${name}`),
    ...wrong.map(({ name }) => `missing or wrong parameter ${name}`),
    ...(needsCheck ? problemsWith(body, bodySchema) : []),
  ];
}

/**
 * Fills in the required properties that a handler left out, and reports what still breaks the
 * schema.
 */
export function completeReply(route, reply, nullsFromDepth = Infinity) {
  const response = operationOf(route)?.responses[reply.status];
  const schema = jsonSchemaOf(response);
  if (!response) {
    return [`undeclared status ${reply.status}`];
  }
  if (!schema || !reply.isJson) {
    return [];
  }
  reply.body = complete(reply.body, schema);
  if (nullsFromDepth < Infinity) {
    reply.body = withNulls(reply.body, schema, nullsFromDepth);
  }
  return problemsWith(JSON.parse(JSON.stringify(reply.body)), schema);
}

function withNulls(value, reference, depth) {
  const schema = follow(reference);
  const choices = schema.oneOf ?? schema.anyOf ?? [];
  if (depth <= 0 && (schema.nullable || choices.some(({ type }) => type === "null"))) {
    return null;
  }
  if (Array.isArray(value)) {
    const { items } = [schema, ...choices].map(follow).find((one) => one.items) ?? {};
    return items ? value.map((item) => withNulls(item, items, depth)) : value;
  }
  const { properties } = [schema, ...choices].map(follow).find((one) => one.properties) ?? {};
  if (!value || typeof value !== "object" || !properties) {
    return value;
  }
  const entries = Object.entries(value).map(([name, inner]) => [
    name,
    properties[name] ? withNulls(inner, properties[name], depth - 1) : inner,
  ]);
  return Object.fromEntries(entries);
}

function complete(value, reference) {
  const schema = follow(reference);
  if (value === null || (value === undefined && schema.nullable)) {
    return null;
  }
  const choices = schema.oneOf ?? schema.anyOf;
  if (choices && !schema.properties) {
    const fits = (one) =>
      one.type !== "null" && (follow(one).type === "array") === Array.isArray(value);
    return complete(value, choices.find(fits) ?? choices[0]);
  }
  if (schema.allOf) {
    return schema.allOf.reduce(complete, value);
  }
  if (schema.type === "array") {
    return (value ?? []).map((item) => complete(item, schema.items));
  }
  if (schema.properties || schema.type === "object") {
    return completeObject(value, schema);
  }
  const blank = { string: SAMPLES[schema.format] ?? "", boolean: false }[schema.type] ?? 0;
  return value ?? schema.enum?.[0] ?? blank;
}

function completeObject(value, { properties = {}, required = [] }) {
  const whole = { ...value };
  for (const [name, property] of Object.entries(properties)) {
    if (whole[name] !== undefined || required.includes(name)) {
      whole[name] = complete(whole[name], property);
    }
  }
  return whole;
}
