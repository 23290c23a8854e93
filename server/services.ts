import { Accounts } from './account/accounts';
import { Administration } from './account/administration';
import { Identities } from './account/identities';
import { PersonalData } from './account/personal-data';
import { Sessions } from './account/sessions';
import { SignIn } from './account/sign-in';
import { SiteOptions } from './account/site-options';
import type { Context } from './context';
import { Authoring } from './library/authoring';
import { Drafts } from './library/drafts';
import { Library } from './library/library';
import { ExerciseSets } from './library/sets';
import { Worksheets } from './library/worksheets';
import { hooksOf } from './service';

/** The one list of services. Each may define the hooks in service.ts. */
export class Services {
  readonly sessions: Sessions;
  readonly siteOptions: SiteOptions;
  readonly accounts: Accounts;
  readonly identities: Identities;
  readonly signIn: SignIn;
  readonly administration: Administration;
  readonly personalData: PersonalData;
  readonly library: Library;
  readonly drafts: Drafts;
  readonly exerciseSets: ExerciseSets;
  readonly authoring: Authoring;
  readonly worksheets: Worksheets;

  constructor(context: Context) {
    this.sessions = new Sessions(context, () => hooksOf(this));
    this.siteOptions = new SiteOptions(context);
    this.accounts = new Accounts(context, this.sessions, this.siteOptions);
    this.identities = new Identities(context);
    this.signIn = new SignIn(context, this.sessions, this.accounts, this.identities);
    this.administration = new Administration(context, this.sessions);
    this.personalData = new PersonalData(context, this.sessions, () => hooksOf(this));
    this.library = new Library(context);
    this.drafts = new Drafts(context, this.library);
    this.exerciseSets = new ExerciseSets(context, this.library);
    this.authoring = new Authoring(context);
    this.worksheets = new Worksheets(this.library);
  }
}
