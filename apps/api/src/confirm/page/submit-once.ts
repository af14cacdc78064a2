/** The last resort, for a navigation that ends without the page being told. */
const RELEASE_AFTER_MS = 10_000;

/**
 * The page's one script, which the button does not need. A second press would abandon the first one's visit to the
 * callback, which has spent the link by then, and arrive with a dead token. The button is released when the page is
 * shown again, and when the navigation is stopped. It is not `disabled`, which would drop the keyboard's focus.
 */
export const SUBMIT_ONCE = `{
const button=document.querySelector('button');
let timer;
const release=()=>{clearTimeout(timer);button.removeAttribute('aria-disabled')};
button.form.addEventListener('submit',event=>{
if(button.hasAttribute('aria-disabled'))return event.preventDefault();
button.setAttribute('aria-disabled','true');
timer=setTimeout(release,${RELEASE_AFTER_MS})});
addEventListener('pageshow',event=>{if(event.persisted)release()});
if(window.navigation)navigation.addEventListener('navigateerror',release)
}`;
