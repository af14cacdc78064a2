/** Why a form is shown again. */
export type Problem =
  | { kind: 'bad-address' | 'challenge-failed' | 'wrong-code' | 'link-expired' }
  | { kind: 'too-many-mails' | 'too-many-codes'; waitS: number };

/** Every URL is absolute, and every form is posted. */
export type HostedState =
  /** Fields: `email`, hidden `attempt`, and with a challenge the widget's `altcha`. `assets` is where its files are. */
  | {
      state: 'address';
      clientName: string;
      action: string;
      attempt: string;
      email: string;
      problem?: Problem;
      challenge?: { json: string; assets: string };
    }
  /** `action` takes `code`. `again` sends another mail, with the field `corrected=1` to `suggestion`. `restart` is a link. */
  | {
      state: 'code';
      email: string;
      action: string;
      again: string;
      restart: string;
      sentAgain: boolean;
      suggestion?: string;
      problem?: Problem;
    }
  /** The link was opened in a browser that did not ask for it. */
  | { state: 'show-code'; code: string }
  /** This browser has finished this sign-in already, in another tab or before going back. */
  | { state: 'signed-in'; site?: string }
  /** The attempt is over an hour old: go back to the site and begin again. */
  | { state: 'attempt-expired'; site?: string }
  /** A form came without its cookie: cookies are off or were cleared, or another browser began it. */
  | { state: 'other-browser'; restart?: string }
  /** The code was right, but the address may not sign in: disabled, or sign-up is closed. */
  | { state: 'barred'; restart: string }
  /** A dead link. The confirm page has these too. */
  | { state: 'used' | 'expired' | 'retired'; site?: string }
  /** The site's request is wrong. `detail` is English, for its developer. */
  | { state: 'bad-request'; detail: string }
  /** `action` takes the hidden `fields`. */
  | { state: 'sign-out'; action: string; fields: Record<string, string>; site?: string }
  | { state: 'signed-out' }
  /** Not a link at all; our own failure. */
  | { state: 'invalid' | 'error' };

export type State<Name extends HostedState['state']> = Extract<HostedState, { state: Name }>;
