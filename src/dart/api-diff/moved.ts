import { groupBy } from '../../base/collections';
import { ancestorsOf, receiverOf, typeNamesOf, type Inherited } from '../parser/inheritance';
import { isStatic, isType, isVisible, type Declaration } from '../parser/model';
import { judge } from './verdict';

/** Finds a member that has moved, but that callers still reach on the same object. */
export class MovedMembers {
  /** The new version's types by name, and its extensions by the name of the type that they apply to. */
  private readonly providers: Map<string, Declaration[]>;

  constructor(declarations: Declaration[]) {
    this.providers = groupBy(
      declarations.filter((each) => isType(each) && isVisible(each)),
      (each) => (each.kind === 'extension' ? receiverOf(each) : each.name),
    );
  }

  /** `owner` is the type that had the member, or the extension that had it. */
  find(owner: Declaration, name: string): Inherited | undefined {
    const receiver = owner.kind === 'extension' ? receiverOf(owner) : owner.name;
    const type =
      owner.kind === 'extension' ? this.providers.get(receiver)?.find(({ kind }) => kind !== 'extension') : owner;
    const names = [...(type ? typeNamesOf(type) : [receiver]), 'Object'];
    return [...(type ? ancestorsOf(type) : []), ...names.flatMap((each) => this.providers.get(each) ?? [])].flatMap(
      (from) =>
        from.members.filter((member) => member.name === name && !isStatic(member)).map((member) => ({ member, from })),
    )[0];
  }

  /** Whether callers of a removed extension still compile, unless they name the extension itself. */
  hasAllOf(extension: Declaration): boolean {
    const members = extension.members.filter(isVisible);
    return (
      extension.kind === 'extension' &&
      members.length > 0 &&
      members.every((member) => {
        const found = !isStatic(member) && this.find(extension, member.name);
        return found && !judge(member, found.member)?.isBreaking;
      })
    );
  }
}
