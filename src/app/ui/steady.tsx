import { Component, type ComponentType, isValidElement, type ReactNode } from 'react';

type Fields = Readonly<Record<string, unknown>>;

const isHandler = (name: string, value: unknown): value is (...args: unknown[]) => unknown =>
  typeof value === 'function' && /^on[A-Z]/.test(name);

const isPlain = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function isSame(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, index) => isSame(item, other[index]));
  if (isValidElement(one) && isValidElement(other))
    return one.type === other.type && one.key === other.key && isSame(one.props, other.props);
  return isPlain(one) && isPlain(other) && sameFields(one, other, (name) => isSame(one[name], other[name]));
}

function sameFields(one: Fields, other: Fields, holds: (name: string) => boolean): boolean {
  const names = Object.keys(one);
  return names.length === Object.keys(other).length && names.every((name) => name in other && holds(name));
}

/**
 * `memo` for the parts that stand around a form, whose props are all made anew at each keystroke: it compares them
 * by content. A new handler (`onClick`) draws nothing either, yet is the one that is called.
 */
export function steady<Props extends object>(Part: ComponentType<Props>): ComponentType<Props> {
  // A class, since it is given the latest props even where it is not drawn.
  return class Steady extends Component<Props> {
    private get fields(): Fields {
      return this.props;
    }

    override shouldComponentUpdate(props: Props): boolean {
      const [last, next] = [this.fields, props as Fields];
      return !sameFields(last, next, (name) =>
        isHandler(name, last[name]) ? isHandler(name, next[name]) : isSame(last[name], next[name]),
      );
    }

    override render(): ReactNode {
      const handlers = Object.entries(this.fields)
        .filter(([name, value]) => isHandler(name, value))
        .map(([name]) => [
          name,
          (...args: unknown[]): unknown => {
            const latest = this.fields[name];
            return isHandler(name, latest) ? latest(...args) : undefined;
          },
        ]);
      return <Part {...this.props} {...(Object.fromEntries(handlers) as Partial<Props>)} />;
    }
  };
}
