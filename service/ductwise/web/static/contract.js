// The OpenAPI document, read into what forms and tables need.

import { label } from "./dom.js";
import { learnNames } from "./messages.js";

const JSON_TYPE = "application/json";

export class Contract {
  constructor(document) {
    this.document = document;
    learnNames(document);
    const posts = Object.entries(document.paths).filter(([path, item]) => /^\/v1\/[^/]+$/.test(path) && item.post);
    this.calculations = new Map(posts.map(([path, item]) => [path.slice(4), this.#calculation(path.slice(4), item)]));
    this.systems = document.components.schemas.FrictionDropRequest.properties.units.enum.filter(Boolean);
  }

  #resolve(schema) {
    return schema.$ref
      ? schema.$ref
          .split("/")
          .slice(1)
          .reduce((at, key) => at[key], this.document)
      : schema;
  }

  #field(name, reference) {
    // A quantity in a query holds the body's field in its `allOf`.
    const schema = { ...this.#resolve(reference.allOf?.[0] ?? reference), ...reference };
    // A description's second line says in words what the extensions say in numbers, and when an output is null.
    const [description, facts = ""] = (schema.description ?? "").split("\n");
    const types = [schema.type].flat();
    const field = {
      name,
      label: label(name),
      description,
      needs: facts.match(/Null unless given (.*)\.$/)?.[1],
      itemNames: schema["x-item-names"],
      kind: schema["x-kind"],
      group: schema["x-group"],
      range: schema["x-range"],
      default: schema["x-default"],
      fittings: schema["x-fittings"],
      choices: schema.enum?.filter((choice) => choice !== null),
      type: schema.enum ? "choice" : schema["x-kind"] ? "quantity" : types[0],
    };
    if (field.type === "array") Object.assign(field, { item: this.#field(name, schema.items), most: schema.maxItems });
    if (field.type === "object") field.members = this.#members(schema);
    return field;
  }

  #members(schema) {
    const { properties = {} } = this.#resolve(schema);
    return Object.entries(properties).map(([name, property]) => this.#field(name, property));
  }

  #calculation(name, item) {
    const operation = this.operation(`v1/${name}`);
    const request = this.#resolve(item.post.requestBody.content[JSON_TYPE].schema);
    return {
      ...operation,
      name,
      label: label(name),
      family: request["x-family"] ?? "More",
      main: request["x-main"] ?? Object.keys(operation.example),
      rivals: request["x-rivals"],
      questions: request["x-questions"],
      fields: this.#members(request).filter((field) => field.group !== "options"),
      takesQuery: Boolean(item.get),
    };
  }

  /** The fields of one of the contract's schemas, such as `SystemSection`. */
  fieldsOf(schemaName) {
    return this.#members(this.document.components.schemas[schemaName]);
  }

  /** The POST at a relative path, or null if the service has none. */
  operation(path) {
    const post = this.document.paths[`/${path}`]?.post;
    if (!post) return null;
    const answers = this.#resolve(post.responses[200]).content;
    const parameters = post.parameters.map((one) => this.#resolve(one));
    return {
      path,
      summary: post.summary,
      description: post.description,
      example: post.requestBody.content[JSON_TYPE]?.example,
      fileExample: post.requestBody.content["application/octet-stream"]?.example,
      queryExamples: parameters.filter((one) => "example" in one).map(({ name }) => name),
      mediaTypes: Object.keys(answers),
      query: parameters.map(({ name, schema, ...parameter }) => this.#field(name, { ...schema, ...parameter })),
      outputs: this.#members(answers[JSON_TYPE].schema).filter(({ name }) => !["units", "warnings"].includes(name)),
    };
  }
}
