import { Accounts } from './account/accounts';
import { Administration } from './account/administration';
import { GuestLimits } from './account/guest-limits';
import { Identities } from './account/identities';
import { PersonalData } from './account/personal-data';
import { Sessions } from './account/sessions';
import { SignIn } from './account/sign-in';
import { SingleSignOn } from './account/single-sign-on';
import { SiteOptions } from './account/site-options';
import type { Context } from './context';
import { Assignments, Goals } from './course/assignments';
import { AttemptRoutes, Attempts, Proctoring, Reviews, Submissions } from './course/attempts';
import { Courses } from './course/courses';
import { CourseReports, Coursework, Overviews } from './course/reports';
import { Adjustments, Gradebook, Regrades, WrittenAnswers, isGameCounted, outdateCountedGame } from './course/grading';
import { Enrolment, People, Rosters } from './course/people';
import { DailyBackups } from './db/daily-backups';
import {
  Browsing,
  CourseFiles,
  Drafts,
  ExerciseSets,
  PersonalTokens,
  Transfer,
  Figures,
  Library,
  RenderedText,
  SavedMachines,
  Sharing,
  Worksheets,
} from './library';
import { Games } from './live';
import { Campaign } from './practice/campaign/campaign';
import { Duels } from './practice/duels';
import { Gate } from './practice/gate';
import { Mastery } from './practice/mastery';
import { Problems } from './practice/problems';
import { Progress } from './practice/progress';
import { Pruning } from './practice/pruning';
import { FrontPage } from './practice/front-page';
import { Samples } from './samples/samples';
import { Lti } from './lti/lti';
import { hooksOf } from './service';
import { Manual } from './support/manual';

/** The one list of services. Each may define the hooks in service.ts. */
export class Services {
  readonly sessions: Sessions;
  readonly siteOptions: SiteOptions;
  readonly accounts: Accounts;
  readonly identities: Identities;
  readonly singleSignOn: SingleSignOn;
  readonly signIn: SignIn;
  readonly administration: Administration;
  readonly personalData: PersonalData;
  readonly backups: DailyBackups;
  readonly library: Library;
  readonly drafts: Drafts;
  readonly exerciseSets: ExerciseSets;
  readonly savedMachines: SavedMachines;
  readonly sharing: Sharing;
  readonly transfer: Transfer;
  readonly courseFiles: CourseFiles;
  readonly personalTokens: PersonalTokens;
  readonly figures: Figures;
  readonly renderedText: RenderedText;
  readonly worksheets: Worksheets;
  readonly browsing: Browsing;
  readonly games: Games;
  readonly courses: Courses;
  readonly enrolment: Enrolment;
  readonly people: People;
  readonly rosters: Rosters;
  readonly goals: Goals;
  readonly assignments: Assignments;
  readonly submissions: Submissions;
  readonly attempts: Attempts;
  readonly attemptRoutes: AttemptRoutes;
  readonly proctoring: Proctoring;
  readonly writtenAnswers: WrittenAnswers;
  readonly reviews: Reviews;
  readonly coursework: Coursework;
  readonly overviews: Overviews;
  readonly adjustments: Adjustments;
  readonly courseReports: CourseReports;
  readonly gradebook: Gradebook;
  readonly regrades: Regrades;
  readonly problems: Problems;
  readonly progress: Progress;
  readonly mastery: Mastery;
  readonly duels: Duels;
  readonly campaign: Campaign;
  readonly pruning: Pruning;
  readonly frontPage = new FrontPage();
  readonly samples: Samples;
  readonly manual = new Manual();
  readonly lti: Lti;

  constructor(context: Context) {
    this.sessions = new Sessions(context, () => hooksOf(this));
    this.siteOptions = new SiteOptions(context);
    this.identities = new Identities(context, this.sessions, () => hooksOf(this));
    this.accounts = new Accounts(context, this.sessions, this.siteOptions, this.identities);
    this.singleSignOn = new SingleSignOn(context, this.identities);
    this.signIn = new SignIn(context, this.sessions, this.accounts, this.singleSignOn);
    this.administration = new Administration(context, this.sessions, this.identities);
    this.personalData = new PersonalData(context, this.sessions, () => hooksOf(this));
    this.backups = new DailyBackups(context);
    this.library = new Library(context);
    this.drafts = new Drafts(context, this.library);
    this.exerciseSets = new ExerciseSets(context, this.library);
    this.savedMachines = new SavedMachines(context);
    this.sharing = new Sharing(context);
    this.transfer = new Transfer(context);
    this.courseFiles = new CourseFiles(context);
    this.personalTokens = new PersonalTokens(context);
    this.figures = new Figures(context);
    this.renderedText = new RenderedText(context.pool);
    this.courses = new Courses(context, this.library);
    this.worksheets = new Worksheets(context, this.library, this.courses);
    this.browsing = new Browsing(context, this.library, {
      isOpen: async () => (await this.siteOptions.read()).library,
      requireNoExam: (actor) => this.courses.requireNoExam(actor),
    });
    this.enrolment = new Enrolment(context, (courseId, userId) => this.gradebook.creditLatecomer(courseId, userId));
    this.people = new People(context, this.accounts, this.enrolment);
    this.rosters = new Rosters(context);
    this.goals = new Goals(context);
    this.assignments = new Assignments(context, this.library, this.courses, this.goals);
    this.submissions = new Submissions(context);
    this.attempts = new Attempts(context, this.submissions);
    this.attemptRoutes = new AttemptRoutes(context, this.sessions, this.attempts);
    this.proctoring = new Proctoring(context);
    this.writtenAnswers = new WrittenAnswers(context);
    this.reviews = new Reviews(context);
    this.coursework = new Coursework(context, this.goals);
    this.overviews = new Overviews(context);
    this.adjustments = new Adjustments(context, this.goals);
    this.courseReports = new CourseReports(context);
    const guests = new GuestLimits();
    this.games = new Games(context, {
      guests,
      sessions: this.sessions,
      library: this.library,
      sets: this.exerciseSets,
      courses: this.courses,
      resultsChanged: outdateCountedGame,
      isCounted: isGameCounted,
    });
    this.gradebook = new Gradebook(context, this.games);
    this.regrades = new Regrades(context, this.games);
    const { courses, assignments, attempts, games } = this;
    this.samples = new Samples(context, { courses, assignments, attempts, games });
    const gate = new Gate(this.siteOptions, this.courses, guests);
    this.problems = new Problems(context, gate, this.goals);
    this.progress = new Progress(context, gate, this.goals);
    this.mastery = new Mastery(context, this.progress);
    this.campaign = new Campaign(context, gate);
    this.duels = new Duels(context.pool, gate, this.games);
    this.pruning = new Pruning(context);
    this.lti = new Lti(context, this.sessions, this.identities, this.courses, this.enrolment, this.gradebook);
  }
}
