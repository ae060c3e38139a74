import { Arg, Ctx, Field, FieldResolver, ID, InputType, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { UploadRow } from '../../core/db/entities/uploads';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType, Type } from '../../core/schema/decorators';
import { finishUpload } from './finish-upload';
import { beginUpload, getOwnUpload } from './uploads';

@Type('Upload', 'A publish in progress.')
class Upload {
  @Field(() => ID, { description: 'The id to pass to `finishUpload`.' })
  id!: string;

  @Field({ description: 'When the upload is discarded if it has not been finished.' })
  expiresAt!: Date;
}

@InputType({ description: 'Identifies an upload.' })
class UploadInput {
  @Field(() => ID, { description: "The upload's id, from `beginUpload`." })
  id!: string;
}

const BeginUploadPayload = payloadType(
  'beginUpload',
  'upload',
  () => Upload,
  'The new upload. Send the archive to its `url`.',
);
const FinishUploadPayload = payloadType('finishUpload', 'message', () => String, 'What was published, in a sentence.');

@Resolver(() => Upload)
export class PublishingResolver {
  @Auth('BEGIN_UPLOAD')
  @Mutation(() => BeginUploadPayload, {
    nullable: true,
    complexity: 1000,
    description:
      'Starts publishing a package version (step 1 of 3). Next, POST the archive to the returned `Upload.url`, and then call `finishUpload`.',
  })
  async beginUpload(@Ctx() context: Context): Promise<{ upload: Upload }> {
    return { upload: await beginUpload(context) };
  }

  @Auth('BEGIN_UPLOAD')
  @Query(() => Upload, {
    description:
      'Looks up an upload that you started with `beginUpload`. Fails if the upload is unknown or has expired.',
  })
  upload(
    @Arg('id', () => ID, { description: "The upload's id, from `beginUpload`." }) id: string,
    @Ctx() context: Context,
  ): Promise<Upload> {
    return getOwnUpload(context, id);
  }

  @FieldResolver(() => String, {
    description:
      'The URL for step 2 of publishing. POST the archive to it as the multipart part `file`, with the same session or token.',
  })
  url(@Root() { id }: UploadRow, @Ctx() { baseUrl }: Context): string {
    return `${baseUrl}/api/uploads/${id}`;
  }

  @Auth('BEGIN_UPLOAD')
  @Mutation(() => FinishUploadPayload, {
    nullable: true,
    description:
      'Publishes the archive that was sent to `Upload.url` (step 3 of 3, after `beginUpload`). You also need the `PUBLISH` permission on the package in the archive. It is safe to repeat this call.',
  })
  async finishUpload(@Input(UploadInput) { id }: UploadInput, @Ctx() context: Context): Promise<{ message: string }> {
    return { message: await finishUpload(context, context.baseUrl, id) };
  }
}
