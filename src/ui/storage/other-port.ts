import { explainOtherPort } from '../../publish/text/other-port.ts';
import { useNotices } from '../state/notices.ts';

/** The command adds to the address where it could not have its usual port. */
export function noteOtherPort(): void {
  const query = new URLSearchParams(location.search);
  const usualPort = query.get('usualPort') ?? '';
  if (location.hostname !== '127.0.0.1' || !/^\d{1,5}$/.test(usualPort)) return;
  useNotices.setState({ warning: explainOtherPort(Number(usualPort), query.get('heldBy') === 'breakscope') });
}
