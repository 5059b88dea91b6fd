import { QueryClientProvider } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { call } from './api/client';
import { isMemberArea, keepMemberToken } from './api/member-token';
import { queryClient } from './api/queries';
import './styles/index.css';
import { Boundary } from './ui/routing';
import { Loading } from './ui/states';
import { useLanguage } from './words/language';

// A member's phone loads none of the staff's pages.
const StaffArea = lazy(() => import('./staff/area').then(({ StaffArea }) => ({ default: StaffArea })));
const MemberArea = lazy(() => import('./member/area').then(({ MemberArea }) => ({ default: MemberArea })));

function Console({ isLinkSpent }: { isLinkSpent: boolean }): ReactNode {
  // Nothing below is memoized, so another language redraws it all and loses nothing that was typed.
  useLanguage();
  return (
    <QueryClientProvider client={queryClient}>
      {/* In a transition, the page that was left would still take clicks and keys for a moment. */}
      <BrowserRouter useTransitions={false}>
        <Boundary>
          <Suspense fallback={<Loading />}>
            {isMemberArea() ? <MemberArea /> : <StaffArea isLinkSpent={isLinkSpent} />}
          </Suspense>
        </Boundary>
      </BrowserRouter>
    </QueryClientProvider>
  );
}

/** Takes a secret out of the address, before it can be bookmarked or passed on. */
function takeSecret(name: string): string | null {
  const secret = new URLSearchParams(location.hash.slice(1)).get(name);
  if (secret !== null) history.replaceState(null, '', location.pathname + location.search);
  return secret;
}

const [token, link] = [takeSecret('token'), takeSecret('sign-in')];
if (token !== null) keepMemberToken(token);
const isLinkSpent =
  link !== null &&
  (await call('redeemSignInLink', {}, link).then(
    () => false,
    () => true,
  ));

// A link that is pasted over this page differs only after the #, and would load nothing.
addEventListener('hashchange', () => {
  if (location.hash.includes('=')) location.reload();
});
createRoot(document.getElementById('root') as HTMLElement).render(<Console isLinkSpent={isLinkSpent} />);
