import { Sessions } from './account/sessions';
import type { Context } from './context';

/** The one list of services. Each may define the hooks in service.ts. */
export class Services {
  readonly sessions: Sessions;

  constructor(context: Context) {
    this.sessions = new Sessions(context);
  }
}
