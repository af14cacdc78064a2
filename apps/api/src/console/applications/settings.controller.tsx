import { Param } from '@nestjs/common';
import { Retention } from '@latchkey/accounts';
import { Applications, type Settings } from '@latchkey/applications';
import type { Change } from '@latchkey/console';
import { Button } from '@latchkey/pages';
import { notFound } from '@latchkey/platform';
import { Form } from '../frame/form.js';
import { InputForm } from '../frame/input-form.js';
import { readEdits, type Values } from '../frame/inputs.js';
import { Section } from '../frame/parts.js';
import { applicationPath } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { showTab } from './application-page.js';
import { inputsOf, isSection, SECTIONS } from './setting-inputs.js';
import { SettingsSaver } from './settings-saver.js';

@ConsoleController('/applications/:id')
export class SettingsController {
  constructor(
    private readonly applications: Applications,
    private readonly saver: SettingsSaver,
    private readonly retention: Retention,
  ) {}

  @Shows()
  async show(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const content = (
      <>
        {Object.entries(SECTIONS).map(([name, section]) => (
          <Section key={name} {...section}>
            <InputForm
              action={applicationPath(id, `/settings/${name}`)}
              inputs={inputsOf(name)}
              values={application}
              button={`Save ${section.title.toLowerCase()}`}
            />
          </Section>
        ))}
        <Section title="Delete" about="With all its users, sessions, links and events.">
          <Form action={applicationPath(id, '/delete')}>
            <Button variant="danger">Delete application…</Button>
          </Form>
        </Section>
      </>
    );
    return showTab(visit, application, 'Settings', content);
  }

  @Takes('/settings/:section')
  async save(@Visiting() visit: Visit, @Param('id') id: string, @Param('section') section: string): Promise<Html> {
    if (!isSection(section)) throw notFound('form');
    const application = await this.applications.get(id);
    const given = (current: Settings): Values => readEdits(inputsOf(section), visit.form, current);
    return visit.attempt(
      () => this.saver.save(visit, application, given, applicationPath(id)),
      () => this.show(visit, id),
    );
  }

  @Takes('/delete')
  async delete(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    if (!visit.isConfirmed) {
      return visit.ask({
        title: 'Delete this application?',
        consequence: `${application.name} stops working at once, and all its users, sessions, links and events are erased. This cannot be undone.`,
        button: 'Delete application',
        back: applicationPath(id),
      });
    }
    const change: Change = { action: 'application.delete', application };
    await visit.record(change, () => this.applications.markDeleted(id));
    await this.retention.beginPurge(id);
    return visit.redirect('/applications', change.action);
  }
}
