import type { ReactElement } from 'react';
import { Button, CardLayout, LinkButton } from '@latchkey/pages';
import { Form } from '../frame/form.js';
import { InputForm } from '../frame/input-form.js';
import { ADDRESS } from '../frame/inputs.js';
import { ENTER, SIGN_IN } from '../frame/paths.js';
import { useScene } from '../frame/scene.js';

const BRAND = { name: 'Latchkey Console', branding: {} };

export function AddressPage(): ReactElement {
  return (
    <CardLayout brand={BRAND} heading="Sign in" lead="Admins of this Latchkey get a link by mail.">
      <InputForm action={SIGN_IN} inputs={[ADDRESS]} button="Send me a link" block />
    </CardLayout>
  );
}

/** The same for every address. */
export function SentPage({ minutes }: { minutes: number }): ReactElement {
  const lead = `If that address is an admin's, a link is on its way. It works once, within ${minutes} minutes.`;
  return (
    <CardLayout brand={BRAND} icon="mail" heading="Check your mail" lead={lead}>
      <LinkButton block variant="secondary" href={useScene().href(SIGN_IN)}>
        Use another address
      </LinkButton>
      <p className="muted">
        If mail is broken, <code>latchkey console link</code> prints a link on the server.
      </p>
    </CardLayout>
  );
}

export function EnterPage({ token, email }: { token: string; email: string }): ReactElement {
  return (
    <CardLayout
      brand={BRAND}
      icon="key"
      heading="Sign in"
      lead={
        <>
          You are signing in as <strong>{email}</strong>.
        </>
      }
    >
      <Form action={ENTER} hidden={{ token }}>
        <Button block>Sign in</Button>
      </Form>
    </CardLayout>
  );
}
