import type { ElementType, ReactElement } from 'react';
import { Notice, type Page } from '@latchkey/pages';
import { WIDGET_LANGUAGES } from '../challenge-assets.js';
import type { Voice } from './card.js';

export const CHALLENGE_SOURCES: Page['allow'] = {
  'script-src': "'self'",
  'style-src': "'self'",
  'worker-src': "'self'",
};

/**
 * The widget starts work as soon as it is defined, so it is loaded last. A form that is sent before the work is done
 * waits for it, and then goes by itself.
 */
export const CHALLENGE_SCRIPT = `{
const widget=document.querySelector('altcha-widget'),form=widget.closest('form'),button=form.querySelector('.button');
const asset=name=>widget.dataset.assets+'/'+name;
let state='loading',waiting=false;
const settle=next=>{
state=next;
if(!waiting||state==='verifying'||state==='unverified')return;
waiting=false;
button.removeAttribute('aria-disabled');
if(state==='verified')setTimeout(()=>form.requestSubmit(button))};
widget.addEventListener('statechange',event=>settle(event.detail.state));
addEventListener('submit',event=>{
if(state!=='loading'&&state!=='verifying'&&state!=='unverified')return;
event.preventDefault();
event.stopPropagation();
waiting=true;
button.setAttribute('aria-disabled','true');
if(state==='unverified')widget.verify()},true);
import(asset(widget.getAttribute('language')+'.js')).then(()=>{
$altcha.algorithms.set('PBKDF2/SHA-256',()=>new Worker(asset('pbkdf2.js')));
return import(asset('altcha.js'))}).catch(()=>settle('error'))
}`;

const Widget = 'altcha-widget' as ElementType;
const CONFIGURATION = JSON.stringify({ hideFooter: true, hideLogo: true, humanInteractionSignature: false });

export function ChallengeWidget({ json, assets, voice }: { json: string; assets: string; voice: Voice }): ReactElement {
  return (
    <>
      <link rel="stylesheet" href={`${assets}/altcha.css`} />
      <Widget
        auto="onload"
        challenge={json}
        configuration={CONFIGURATION}
        language={WIDGET_LANGUAGES[voice.language]}
        data-assets={assets}
      />
      <noscript>
        <Notice tone="warning">{voice.hosted.needsScripts}</Notice>
      </noscript>
    </>
  );
}
