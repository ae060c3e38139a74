import { z } from 'zod';
import { ERRORS } from '../../base/errors';
import { PUBGATE_VERSION } from '../../base/project';
import type { Route } from './route';

const PARAMETER = /:(\w+)(\(.*\))?/g;

const namedPath = ({ path }: Route): string => path.replace(/\*$/, ':path');

const failure = z.object({
  error: z.object({ code: z.enum(Object.keys(ERRORS)), message: z.string(), requestId: z.string() }),
});

function jsonSchema(shape: z.ZodType, io: 'input' | 'output'): object {
  return {
    ...z.toJSONSchema(shape, { io, override: ({ jsonSchema }) => jsonSchema.format && delete jsonSchema.pattern }),
    $schema: undefined,
  };
}

const content = (type: string, shape: z.ZodType, io: 'input' | 'output'): object => ({
  [type]: { schema: jsonSchema(shape, io) },
});

function describe(route: Route): object {
  const path = namedPath(route);
  const { summary, isDeprecated, isProbe, query, body, status = 200, contentType = 'application/json' } = route;
  const parameters = [
    ...[...path.matchAll(PARAMETER)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries<z.ZodType>(query?.shape ?? {}).map(([name, shape]) => ({
      name,
      in: 'query',
      schema: jsonSchema(shape, 'input'),
    })),
  ];
  const sent =
    body === 'multipart'
      ? content('multipart/form-data', z.object({ file: z.file() }), 'input')
      : body && content('application/json', body, 'input');
  return {
    summary,
    deprecated: isDeprecated,
    security: (isProbe ?? route.isNavigation) && [],
    parameters,
    requestBody: sent && { required: true, content: sent },
    responses: {
      [status]: {
        description: 'Success',
        content: [204, 302].includes(status) ? undefined : content(contentType, route.sends ?? route.answer, 'output'),
      },
      default: { $ref: '#/components/responses/Failure' },
    },
    'x-graphql-operation': route.operation.replace(/\s+/g, ' ').trim(),
  };
}

export function createOpenApi(routes: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = namedPath(route).replace(PARAMETER, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: describe(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Pubgate', version: PUBGATE_VERSION, description: 'Each route runs one GraphQL operation.' },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: {
        Failure: {
          description: 'The request was rejected, or the server failed',
          content: content('application/json', failure, 'output'),
        },
      },
    },
  };
}
