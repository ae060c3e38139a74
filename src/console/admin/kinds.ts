import { useData } from '../api/hooks';
import { graphql } from '../generated';

const ActivityKinds = graphql(`
  query ActivityKinds {
    __type(name: "ActivityKind") {
      enumValues {
        name
      }
    }
  }
`);

export const useActivityKinds = (): string[] | undefined =>
  useData(ActivityKinds, {}, (result) => result.__type?.enumValues?.map(({ name }) => name) ?? []).data;
