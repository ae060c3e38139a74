import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { UserRow } from '../../core/db/entities/accounts';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType, type Class } from '../../core/schema/decorators';
import { User } from '../accounts/types';
import { createServiceAccount } from './accounts';
import { addServiceAccountRule, loadRules, removeServiceAccountRule } from './rules';
import {
  AddServiceAccountRuleInput,
  CreateServiceAccountInput,
  ServiceAccountRule,
  ServiceAccountRuleInput,
} from './types';

const accountPayload = (mutation: string): Class => payloadType(mutation, 'user', () => User, 'The service account.');
const CreateServiceAccountPayload = accountPayload('createServiceAccount');
const AddServiceAccountRulePayload = accountPayload('addServiceAccountRule');
const RemoveServiceAccountRulePayload = accountPayload('removeServiceAccountRule');

type Answer = Promise<{ user: User }>;

@Resolver(() => User)
export class ServiceAccountResolver {
  @Auth('INSPECT_SERVER')
  @FieldResolver(() => [ServiceAccountRule], {
    nullable: true,
    description:
      'The rules that let CI jobs act as this service account, sorted by repository. Empty for a person. Only for server admins.',
  })
  serviceAccountRules(@Root() { id }: UserRow, @Ctx() context: Context): Promise<ServiceAccountRule[]> {
    return loadRules(context, id);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => CreateServiceAccountPayload, {
    nullable: true,
    description:
      'Creates a service account, which is a user for builds that no person signs in as. To let a build use it, call `addServiceAccountRule`, or `createToken` with `userId`.',
  })
  async createServiceAccount(
    @Input(CreateServiceAccountInput) input: CreateServiceAccountInput,
    @Ctx() context: Context,
  ): Answer {
    return { user: await createServiceAccount(context, input) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => AddServiceAccountRulePayload, {
    nullable: true,
    description:
      "Lets matching GitHub or GitLab CI jobs act as a service account. A job asks for an OIDC token with the audience `<server URL>/service-accounts/<name>`. The first request pins the rule to the repository's id. If the repository is recreated or moved, add the same rule again to remove the pin.",
  })
  async addServiceAccountRule(
    @Input(AddServiceAccountRuleInput) input: AddServiceAccountRuleInput,
    @Ctx() context: Context,
  ): Answer {
    return { user: await addServiceAccountRule(context, input) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => RemoveServiceAccountRulePayload, {
    nullable: true,
    description: 'Removes a rule from a service account. CI jobs cannot use the rule from their next request on.',
  })
  async removeServiceAccountRule(
    @Input(ServiceAccountRuleInput) { userId, id }: ServiceAccountRuleInput,
    @Ctx() context: Context,
  ): Answer {
    return { user: await removeServiceAccountRule(context, userId, id) };
  }
}
