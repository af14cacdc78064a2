import { Injectable } from '@nestjs/common';
import { Applications, type ApplicationView, type Settings } from '@latchkey/applications';
import { UpdateApplicationDto } from '../../admin/settings.dto.js';
import { validate } from '../../http/input/validate.js';
import { differing, type Values } from '../frame/inputs.js';
import type { Html, Visit } from '../frame/visit.js';

@Injectable()
export class SettingsSaver {
  constructor(private readonly applications: Applications) {}

  /** Writes only those of `given` that differ, checked as the route checks them, and leads `back`. */
  async save(
    visit: Visit,
    application: ApplicationView,
    given: (current: Settings) => Values,
    back: string,
  ): Promise<Html> {
    const changesTo = (current: Settings): Values => differing(given(current), current);
    const fields = Object.keys(changesTo(application));
    if (fields.length === 0) return visit.redirect(back, 'nothing');
    // Worked out again under the lock: a form holds one entry of a map, whose others may just have changed.
    const revise = (): Promise<unknown> =>
      this.applications.revise(application.id, (current) => validate(UpdateApplicationDto, changesTo(current)));
    return visit.apply({ action: 'application.update', application, fields }, revise, back);
  }
}
