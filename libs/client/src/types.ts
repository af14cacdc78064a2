import type { components, operations, paths } from './openapi.js';

/** Every body and answer by its name in the OpenAPI document: `Schemas['User']`. */
export type Schemas = components['schemas'];

export type Method = 'get' | 'post' | 'patch' | 'delete';

/** `post /v1/auth/users`, and so on for every route that exists. */
export type Route = {
  [Path in keyof paths]: { [M in Method]: paths[Path][M] extends object ? `${M} ${Path}` : never }[Method];
}[keyof paths];

type OperationAt<R extends Route> = R extends `${infer M extends Method} ${infer Path extends keyof paths}`
  ? paths[Path][M]
  : never;

type JsonOf<Part> = Part extends { content: { 'application/json': infer Json } } ? Json : never;

export type AnswerOf<R extends Route> =
  OperationAt<R> extends { responses: infer Responses } ? JsonOf<Responses[keyof Responses]> : never;

export type DataOf<R extends Route> = AnswerOf<R> extends { data: infer Data } ? Data : never;

export type InputOf<R extends Route> =
  OperationAt<R> extends { parameters: infer Parameters; requestBody?: infer Body }
    ? Parameters & { body?: JsonOf<Body> }
    : never;

export type Query<Id extends keyof operations> = operations[Id]['parameters']['query'];
