import { startApi } from '@latchkey/api';
import type { Role } from './role.js';

export const apiRole: Role = () => (config) => startApi(config);
