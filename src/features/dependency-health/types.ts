import { ArgsType, Field, registerEnumType } from 'type-graphql';
import { connectionType, PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';
import { Dependency } from '../impact/dependency-resolver';
import { AttentionKind, DependencyStatus } from './health';

registerEnumType(DependencyStatus, {
  name: 'DependencyStatus',
  description: "How a dependency's constraint relates to the versions that are available.",
  valuesConfig: {
    CURRENT: { description: 'The constraint allows the latest version, or a prerelease above it.' },
    OUTDATED: { description: 'The constraint allows only versions below the latest version.' },
    STRANDED: {
      description:
        'The constraint allows no available version, because they are retracted, deleted, blocked or were never published.',
    },
    UNKNOWN: {
      description: 'The package is not on this server and not in the cache of its proxy, or you may not read it.',
    },
  },
});

registerEnumType(AttentionKind, {
  name: 'AttentionKind',
  description: "A kind of problem that a package's owners should fix.",
  valuesConfig: {
    STRANDED: { description: "A dependency's constraint allows no available version." },
    ADVISORY: { description: "The best version that a dependency's constraint allows has a security advisory." },
    BREAKS_SEMVER: { description: 'The latest version has breaking changes that its version number does not allow.' },
    NOT_HOSTED: { description: 'A dependency names a package of this server, but has no `hosted:`.' },
    DISCONTINUED: { description: 'A dependency is discontinued.' },
  },
});

@Type('DependencyProblem', 'A problem with a dependency.')
export class DependencyProblem {
  @Field(() => AttentionKind, { description: 'The kind of problem.' })
  kind!: AttentionKind;

  @Field({ description: 'What is wrong and what to do about it, as plain text.' })
  advice!: string;
}

@Type('AttentionItem', "A problem in a package's latest version.")
export class AttentionItem extends DependencyProblem {
  @Field(() => Dependency, {
    nullable: true,
    description: 'The dependency that has the problem. Null for `BREAKS_SEMVER`.',
  })
  dependency!: Dependency | null;
}

export const AttentionItemConnection = connectionType('AttentionItem', AttentionItem);

@Type('Usage', 'A package whose latest version has a given dependency.')
export class Usage {}

export const UsageConnection = connectionType('Usage', Usage);

@ArgsType()
export class UsagesArgs extends PageArgs {
  @Field({ description: 'The name of the dependency. It can be a package on any server, such as `http` on pub.dev.' })
  dependency!: string;
}
