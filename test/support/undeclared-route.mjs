// The command, from the compiled files, with a route added as a developer might, forgetting @Operation.
import { Get } from '@nestjs/common';
import { UsersController } from '../../dist/apps/api/src/auth/users/users.controller.js';
import { createProgram } from '../../dist/apps/cli/src/program.js';

const { prototype } = UsersController;
prototype.forgotten = function forgotten() {
  console.log('The forgotten route ran');
  return { data: {} };
};
Get('all/forgotten')(prototype, 'forgotten', Object.getOwnPropertyDescriptor(prototype, 'forgotten'));

await createProgram().parseAsync();
