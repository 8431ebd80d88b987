/** Parses a workflow file for its `workflow_dispatch` trigger and that trigger's inputs. */
namespace Gangway.WorkflowFile {
  const TRIGGER = "workflow_dispatch";

  /** `null` if the workflow has no such trigger. Throws if the text isn't YAML. */
  export function read(file: string, text: string): Work.Workflow | null {
    if (!text.includes(TRIGGER)) {
      return null;
    }
    const { name, on } = mapping(parse(text));
    const triggers = Shape.isObject(on) ? Object.keys(on) : [on].flat();
    if (!triggers.includes(TRIGGER)) {
      return null;
    }
    const declared = mapping(mapping(mapping(on)[TRIGGER]).inputs);
    return { file, name: scalar(name) || file, inputs: Object.entries(declared).map(inputOf) };
  }

  function parse(text: string): unknown {
    try {
      // Every scalar stays text, so that a default of 1.10 doesn't become 1.1.
      return jsyaml.loadAll(text, { schema: jsyaml.FAILSAFE_SCHEMA })[0];
    } catch (error) {
      throw Failures.invalid((error as Error).message.split("\n")[0] ?? "");
    }
  }

  function inputOf([name, declaration]: [string, unknown]): Work.WorkflowInput {
    const { description, type, required, default: fallback, options } = mapping(declaration);
    const isBoolean = type === "boolean";
    return {
      name,
      description: scalar(description).trim(),
      type: scalar(type) || "string",
      isRequired: isTrue(required),
      fallback: isBoolean ? String(isTrue(fallback)) : scalar(fallback),
      options: Array.isArray(options) ? options.filter(Shape.text) : [],
    };
  }

  function mapping(value: unknown): Record<string, unknown> {
    return Shape.isObject(value) ? value : {};
  }

  function scalar(value: unknown): string {
    return Shape.text(value) && !/^(~|null)$/.test(value) ? value : "";
  }

  function isTrue(value: unknown): boolean {
    return scalar(value).toLowerCase() === "true";
  }
}
