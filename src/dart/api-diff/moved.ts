import { groupBy, unique } from '../../base/collections';
import { ancestorsOf, argumentsOf, isGeneric, receiverOf, typeNamesOf, type Inherited } from '../parser/inheritance';
import { isStatic, isType, isVisible, type Declaration } from '../parser/model';
import { judge } from './verdict';

const isNullable = ({ type }: Declaration): boolean => type.endsWith('?');

/** Whether `provider` applies to every receiver of `owner`, given that the names of their types match. */
function covers(provider: Declaration, owner: Declaration): boolean {
  const wasExtension = owner.kind === 'extension';
  if (wasExtension && isNullable(owner) && !(provider.kind === 'extension' && isNullable(provider))) return false;
  return (
    provider.kind !== 'extension' ||
    isGeneric(provider) ||
    (wasExtension && argumentsOf(provider) === argumentsOf(owner))
  );
}

/** Finds a member that has moved, but that callers still reach on the same object. */
export class MovedMembers {
  /** One library's types by name, and its extensions by the name of the type that they apply to. */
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
    const names = [
      ...(type ? typeNamesOf(type) : [receiver]),
      ...(/^(List|Set)$/.test(receiver) ? ['Iterable'] : []),
      'Object',
    ];
    return [...(type ? ancestorsOf(type) : []), ...names.flatMap((each) => this.providers.get(each) ?? [])]
      .filter((from) => covers(from, owner))
      .flatMap((from) =>
        from.members.filter((member) => member.name === name && !isStatic(member)).map((member) => ({ member, from })),
      )[0];
  }

  /** Where the members of a removed extension are now. Empty unless callers still reach all of them. */
  successorsOf(extension: Declaration): string[] {
    const members = extension.kind === 'extension' ? extension.members.filter(isVisible) : [];
    const homes = members.flatMap((member) => {
      const found = !isStatic(member) && this.find(extension, member.name);
      return found && !judge(member, found.member)?.isBreaking ? found.from.name : [];
    });
    return homes.length === members.length ? unique(homes) : [];
  }
}
