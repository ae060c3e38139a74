import { Arg, Ctx, Field, FieldResolver, ID, InputType, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { UploadRow } from '../../core/db/entities/uploads';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType, Type } from '../../core/schema/decorators';
import { finishUpload } from './finish-upload';
import { beginUpload, getOwnUpload } from './uploads';

@Type('Upload', 'A publish in progress.')
class Upload {
  @Field(() => ID, { description: 'What `finishUpload` takes.' })
  id!: string;

  @Field({ description: 'When it is discarded if it has not been finished.' })
  expiresAt!: Date;
}

@InputType({ description: 'Names an upload.' })
class UploadInput {
  @Field(() => ID, { description: 'From `beginUpload`.' })
  id!: string;
}

const BeginUploadPayload = payloadType('beginUpload', 'upload', () => Upload, 'Where to send the archive.');
const FinishUploadPayload = payloadType('finishUpload', 'message', () => String, 'What was published, in a sentence.');

@Resolver(() => Upload)
export class PublishingResolver {
  @Auth('BEGIN_UPLOAD')
  @Mutation(() => BeginUploadPayload, { nullable: true, complexity: 1000, description: 'Step 1 of publishing.' })
  async beginUpload(@Ctx() context: Context): Promise<{ upload: Upload }> {
    return { upload: await beginUpload(context) };
  }

  @Auth('BEGIN_UPLOAD')
  @Query(() => Upload, { description: 'An upload that the caller began.' })
  upload(
    @Arg('id', () => ID, { description: 'From `beginUpload`.' }) id: string,
    @Ctx() context: Context,
  ): Promise<Upload> {
    return getOwnUpload(context, id);
  }

  @FieldResolver(() => String, {
    description: 'Step 2: POST the archive here, as the multipart part `file`, with the same credential.',
  })
  url(@Root() { id }: UploadRow, @Ctx() { baseUrl }: Context): string {
    return `${baseUrl}/api/uploads/${id}`;
  }

  @Auth('BEGIN_UPLOAD')
  @Mutation(() => FinishUploadPayload, {
    nullable: true,
    description: 'Step 3 of publishing. It also needs `PUBLISH` on the package that the archive names. Safe to repeat.',
  })
  async finishUpload(@Input(UploadInput) { id }: UploadInput, @Ctx() context: Context): Promise<{ message: string }> {
    return { message: await finishUpload(context, context.baseUrl, id) };
  }
}
