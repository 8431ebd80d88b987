declare namespace Gangway {
  /** Text, or an element as plain data, which the worker can build and store. */
  type Sketch = string | [tag: string, attributes: Record<string, string>, ...children: Sketch[]];
}
