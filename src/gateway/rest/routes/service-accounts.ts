import { z } from 'zod';
import { Role, Scope } from '../../../core/db/entities/accounts';
import { CiProvider } from '../../../core/db/entities/packages';
import { route, type Route } from '../route';
import { enumAnswer, enumInput, time } from '../shapes';
import { user, USER_FIELDS } from './accounts';

const RULES_PATH = '/api/admin/service-accounts/:userId/rules';
const RULES = '{ rules: serviceAccountRules { id provider repository refPattern scopes repositoryId createdAt } }';

const rules = z.object({
  rules: z.array(
    z.object({
      id: z.string(),
      provider: enumAnswer(CiProvider),
      repository: z.string(),
      refPattern: z.string(),
      scopes: z.array(enumAnswer(Scope)),
      repositoryId: z.string().nullable(),
      createdAt: time,
    }),
  ),
});

export const serviceAccountRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/api/admin/service-accounts',
    summary: 'Create a service account',
    body: z.strictObject({
      name: z.string(),
      role: enumInput({ GUEST: Role.GUEST, VIEWER: Role.VIEWER, MEMBER: Role.MEMBER }),
    }),
    operation: `mutation ($input: CreateServiceAccountInput!) { createServiceAccount(input: $input) { user { ${USER_FIELDS} } } }`,
    at: 'createServiceAccount.user',
    answer: user,
    status: 201,
  }),
  route({
    method: 'GET',
    path: RULES_PATH,
    summary: 'List the rules that let CI jobs act as a service account',
    operation: `query ($userId: ID!) { user(id: $userId) ${RULES} }`,
    at: 'user',
    answer: rules,
  }),
  route({
    method: 'POST',
    path: RULES_PATH,
    summary: 'Let CI jobs act as a service account',
    body: z.strictObject({
      provider: enumInput(CiProvider),
      repository: z.string(),
      refPattern: z.string(),
      scopes: z.array(enumInput(Scope)),
    }),
    operation: `mutation ($input: AddServiceAccountRuleInput!) { addServiceAccountRule(input: $input) { user ${RULES} } }`,
    at: 'addServiceAccountRule.user',
    answer: rules,
  }),
  route({
    method: 'DELETE',
    path: `${RULES_PATH}/:id`,
    summary: 'Remove a rule from a service account',
    operation: `mutation ($input: ServiceAccountRuleInput!) { removeServiceAccountRule(input: $input) { user ${RULES} } }`,
    at: 'removeServiceAccountRule.user',
    answer: rules,
  }),
];
