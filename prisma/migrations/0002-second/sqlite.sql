-- AlterTable
ALTER TABLE "Extension" ADD COLUMN "sitting" TEXT;
ALTER TABLE "Extension" ADD COLUMN "until" DATETIME;

-- AlterTable
ALTER TABLE "GameResult" ADD COLUMN "possible" REAL;

-- AlterTable
ALTER TABLE "LtiLaunch" ADD COLUMN "foundUserId" TEXT;

-- AlterTable
ALTER TABLE "LtiCourse" ADD COLUMN "columnsCheckedAt" DATETIME;

-- AlterTable
ALTER TABLE "LtiColumn" ADD COLUMN "otherUrl" TEXT;

-- AlterTable
ALTER TABLE "LtiScore" ADD COLUMN "subject" TEXT;

-- CreateTable
CREATE TABLE "Heartbeat" (
    "processId" TEXT NOT NULL PRIMARY KEY,
    "at" DATETIME NOT NULL,
    "stopped" BOOLEAN NOT NULL DEFAULT false
);

-- CreateTable
CREATE TABLE "Outage" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "cause" TEXT NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "endedAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "DrawnVariant" (
    "assignmentId" TEXT NOT NULL,
    "card" INTEGER NOT NULL,
    "deck" TEXT NOT NULL,
    "steps" TEXT NOT NULL,

    PRIMARY KEY ("assignmentId", "card", "deck"),
    CONSTRAINT "DrawnVariant_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "StaffMark" (
    "stepId" TEXT NOT NULL PRIMARY KEY,
    "ticks" TEXT NOT NULL DEFAULT '[]',
    "comment" TEXT NOT NULL DEFAULT '',
    "by" TEXT,
    "version" INTEGER NOT NULL DEFAULT 0,
    "heldBy" TEXT,
    "heldUntil" DATETIME,
    CONSTRAINT "StaffMark_stepId_fkey" FOREIGN KEY ("stepId") REFERENCES "AttemptStep" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Announcement" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "at" DATETIME NOT NULL,
    CONSTRAINT "Announcement_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Share" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "exerciseId" TEXT,
    "setId" TEXT,
    "machineId" TEXT,
    CONSTRAINT "Share_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Share_exerciseId_fkey" FOREIGN KEY ("exerciseId") REFERENCES "Exercise" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Share_setId_fkey" FOREIGN KEY ("setId") REFERENCES "ExerciseSet" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Share_machineId_fkey" FOREIGN KEY ("machineId") REFERENCES "SavedMachine" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Figure" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "type" TEXT NOT NULL,
    "bytes" BLOB NOT NULL,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "PersonalToken" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "lastUsedAt" DATETIME,
    CONSTRAINT "PersonalToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ChallengeBest" (
    "learnerId" TEXT NOT NULL,
    "challenge" TEXT NOT NULL,
    "cycles" INTEGER NOT NULL,
    "score" REAL NOT NULL,
    "answer" TEXT NOT NULL,

    PRIMARY KEY ("learnerId", "challenge"),
    CONSTRAINT "ChallengeBest_learnerId_fkey" FOREIGN KEY ("learnerId") REFERENCES "Learner" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_User" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "role" TEXT NOT NULL DEFAULT 'student',
    "passwordHash" TEXT,
    "sessionVersion" INTEGER NOT NULL DEFAULT 0,
    "endedSessions" TEXT NOT NULL DEFAULT '{}',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "new_User" ("createdAt", "email", "emailVerified", "id", "name", "passwordHash", "role", "sessionVersion") SELECT "createdAt", "email", "emailVerified", "id", "name", "passwordHash", "role", "sessionVersion" FROM "User";
DROP TABLE "User";
ALTER TABLE "new_User" RENAME TO "User";
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");
CREATE TABLE "new_Identity" (
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "label" TEXT NOT NULL DEFAULT '',
    "userId" TEXT NOT NULL,

    PRIMARY KEY ("issuer", "subject"),
    CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Identity" ("issuer", "subject", "userId") SELECT "issuer", "subject", "userId" FROM "Identity";
DROP TABLE "Identity";
ALTER TABLE "new_Identity" RENAME TO "Identity";
CREATE INDEX "Identity_userId_idx" ON "Identity"("userId");
CREATE TABLE "new_Course" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL,
    "term" TEXT NOT NULL DEFAULT '',
    "timeZone" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "enrolmentOpen" BOOLEAN NOT NULL DEFAULT true,
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "examStartsAt" DATETIME,
    "examEndsAt" DATETIME,
    "conventions" TEXT NOT NULL DEFAULT '[]',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "new_Course" ("code", "conventions", "createdAt", "enrolmentOpen", "examEndsAt", "examStartsAt", "id", "term", "timeZone", "title") SELECT "code", "conventions", "createdAt", "enrolmentOpen", "examEndsAt", "examStartsAt", "id", "term", "timeZone", "title" FROM "Course";
DROP TABLE "Course";
ALTER TABLE "new_Course" RENAME TO "Course";
CREATE UNIQUE INDEX "Course_code_key" ON "Course"("code");
CREATE TABLE "new_Member" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "userId" TEXT,
    "role" TEXT NOT NULL DEFAULT 'student',
    "name" TEXT NOT NULL,
    "listed" BOOLEAN NOT NULL DEFAULT true,
    "email" TEXT,
    "login" TEXT,
    "studentId" TEXT,
    "lmsId" TEXT,
    "section" TEXT,
    "extraTimePercent" INTEGER NOT NULL DEFAULT 0,
    "invitationToken" TEXT,
    "dropped" BOOLEAN NOT NULL DEFAULT false,
    "lmsIssuer" TEXT,
    "lmsSubject" TEXT,
    "lmsRosterRole" TEXT,
    "matches" TEXT NOT NULL DEFAULT '[]',
    CONSTRAINT "Member_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Member" ("courseId", "dropped", "email", "extraTimePercent", "id", "invitationToken", "listed", "lmsId", "login", "name", "role", "section", "studentId", "userId") SELECT "courseId", "dropped", "email", "extraTimePercent", "id", "invitationToken", "listed", "lmsId", "login", "name", "role", "section", "studentId", "userId" FROM "Member";
DROP TABLE "Member";
ALTER TABLE "new_Member" RENAME TO "Member";
CREATE UNIQUE INDEX "Member_invitationToken_key" ON "Member"("invitationToken");
CREATE INDEX "Member_userId_idx" ON "Member"("userId");
CREATE UNIQUE INDEX "Member_courseId_userId_key" ON "Member"("courseId", "userId");
CREATE TABLE "new_Assignment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "kind" TEXT NOT NULL DEFAULT 'exercises',
    "title" TEXT NOT NULL,
    "instructions" TEXT NOT NULL DEFAULT '',
    "published" BOOLEAN NOT NULL DEFAULT false,
    "opensAt" DATETIME,
    "dueAt" DATETIME,
    "late" TEXT NOT NULL DEFAULT '[]',
    "sittings" TEXT NOT NULL DEFAULT '[]',
    "lastCloseAt" DATETIME,
    "marksReleased" BOOLEAN NOT NULL DEFAULT false,
    "exam" BOOLEAN NOT NULL DEFAULT false,
    "accessCode" TEXT,
    "shuffled" BOOLEAN NOT NULL DEFAULT false,
    "timeLimitMinutes" INTEGER,
    "attemptLimit" INTEGER,
    "variants" BOOLEAN NOT NULL DEFAULT true,
    "feedback" TEXT NOT NULL DEFAULT 'submitted',
    "solutions" TEXT NOT NULL DEFAULT 'submitted',
    "scheme" TEXT NOT NULL,
    "source" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "rulesRevision" INTEGER NOT NULL DEFAULT 0,
    "needsRegrade" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Assignment" ("attemptLimit", "courseId", "createdAt", "dueAt", "feedback", "id", "instructions", "kind", "lastCloseAt", "late", "needsRegrade", "opensAt", "published", "revision", "rulesRevision", "scheme", "solutions", "source", "timeLimitMinutes", "title", "variants") SELECT "attemptLimit", "courseId", "createdAt", "dueAt", "feedback", "id", "instructions", "kind", "lastCloseAt", "late", "needsRegrade", "opensAt", "published", "revision", "rulesRevision", "scheme", "solutions", "source", "timeLimitMinutes", "title", "variants" FROM "Assignment";
DROP TABLE "Assignment";
ALTER TABLE "new_Assignment" RENAME TO "Assignment";
CREATE INDEX "Assignment_courseId_idx" ON "Assignment"("courseId");
CREATE TABLE "new_AssignmentItem" (
    "assignmentId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "fromLibrary" BOOLEAN NOT NULL DEFAULT false,

    PRIMARY KEY ("assignmentId", "position"),
    CONSTRAINT "AssignmentItem_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_AssignmentItem" ("assignmentId", "file", "position", "title", "versionId") SELECT "assignmentId", "file", "position", "title", "versionId" FROM "AssignmentItem";
DROP TABLE "AssignmentItem";
ALTER TABLE "new_AssignmentItem" RENAME TO "AssignmentItem";
CREATE TABLE "new_Attempt" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "order" TEXT NOT NULL DEFAULT '[]',
    "startedAt" DATETIME NOT NULL,
    "endsAt" DATETIME,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "resumedAt" DATETIME,
    "usedSeconds" INTEGER NOT NULL DEFAULT 0,
    "givenBackSeconds" INTEGER NOT NULL DEFAULT 0,
    "seenAt" DATETIME,
    "savedAt" DATETIME,
    "submittedAt" DATETIME,
    "timedOut" BOOLEAN NOT NULL DEFAULT false,
    "graceEndsAt" DATETIME,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "writers" TEXT NOT NULL DEFAULT '[]',
    "marked" BOOLEAN NOT NULL DEFAULT true,
    "diagnosed" BOOLEAN NOT NULL DEFAULT true,
    "points" REAL NOT NULL DEFAULT 0,
    "latePenalty" REAL NOT NULL DEFAULT 0,
    "waiting" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "Attempt_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Attempt_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Attempt" ("assignmentId", "endsAt", "id", "latePenalty", "memberId", "number", "points", "revision", "startedAt", "submittedAt", "timedOut", "writers") SELECT "assignmentId", "endsAt", "id", "latePenalty", "memberId", "number", "points", "revision", "startedAt", "submittedAt", "timedOut", "writers" FROM "Attempt";
DROP TABLE "Attempt";
ALTER TABLE "new_Attempt" RENAME TO "Attempt";
CREATE INDEX "Attempt_memberId_idx" ON "Attempt"("memberId");
CREATE INDEX "Attempt_submittedAt_endsAt_idx" ON "Attempt"("submittedAt", "endsAt");
CREATE INDEX "Attempt_marked_idx" ON "Attempt"("marked");
CREATE INDEX "Attempt_diagnosed_idx" ON "Attempt"("diagnosed");
CREATE UNIQUE INDEX "Attempt_assignmentId_memberId_number_key" ON "Attempt"("assignmentId", "memberId", "number");
CREATE TABLE "new_AttemptStep" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "attemptId" TEXT NOT NULL,
    "item" INTEGER NOT NULL,
    "question" INTEGER NOT NULL,
    "served" TEXT NOT NULL,
    "answer" TEXT NOT NULL DEFAULT '{}',
    "changedAt" DATETIME,
    "confirmed" BOOLEAN NOT NULL DEFAULT false,
    "gated" BOOLEAN NOT NULL DEFAULT true,
    "byStaff" BOOLEAN NOT NULL DEFAULT false,
    "score" REAL,
    "simulator" TEXT,
    "misconception" TEXT,
    CONSTRAINT "AttemptStep_attemptId_fkey" FOREIGN KEY ("attemptId") REFERENCES "Attempt" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_AttemptStep" ("answer", "attemptId", "changedAt", "confirmed", "id", "item", "misconception", "question", "score", "served", "simulator") SELECT "answer", "attemptId", "changedAt", "confirmed", "id", "item", "misconception", "question", "score", "served", "simulator" FROM "AttemptStep";
DROP TABLE "AttemptStep";
ALTER TABLE "new_AttemptStep" RENAME TO "AttemptStep";
CREATE UNIQUE INDEX "AttemptStep_attemptId_item_question_key" ON "AttemptStep"("attemptId", "item", "question");
CREATE TABLE "new_Mark" (
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "points" REAL,
    "latePenalty" REAL NOT NULL DEFAULT 0,
    "waiting" BOOLEAN NOT NULL DEFAULT false,
    "override" REAL,
    "excused" BOOLEAN NOT NULL DEFAULT false,
    "reason" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,

    PRIMARY KEY ("assignmentId", "memberId"),
    CONSTRAINT "Mark_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Mark_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Mark" ("assignmentId", "excused", "latePenalty", "memberId", "override", "points", "reason", "revision") SELECT "assignmentId", "excused", "latePenalty", "memberId", "override", "points", "reason", "revision" FROM "Mark";
DROP TABLE "Mark";
ALTER TABLE "new_Mark" RENAME TO "Mark";
CREATE INDEX "Mark_memberId_idx" ON "Mark"("memberId");
CREATE TABLE "new_Exercise" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT,
    "slug" TEXT,
    "draft" TEXT NOT NULL,
    "source" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "importedRevision" INTEGER,
    "path" TEXT,
    "figurePaths" TEXT NOT NULL DEFAULT '{}',
    "editorId" TEXT,
    "updatedAt" DATETIME NOT NULL,
    CONSTRAINT "Exercise_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Exercise" ("draft", "id", "revision", "source", "updatedAt", "userId") SELECT "draft", "id", "revision", "source", "updatedAt", "userId" FROM "Exercise";
DROP TABLE "Exercise";
ALTER TABLE "new_Exercise" RENAME TO "Exercise";
CREATE INDEX "Exercise_userId_idx" ON "Exercise"("userId");
CREATE TABLE "new_ExerciseSet" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT,
    "slug" TEXT,
    "title" TEXT NOT NULL,
    "refs" TEXT NOT NULL,
    "items" TEXT,
    "source" TEXT,
    "path" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "importedRevision" INTEGER,
    "figurePaths" TEXT NOT NULL DEFAULT '{}',
    "updatedAt" DATETIME NOT NULL,
    CONSTRAINT "ExerciseSet_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_ExerciseSet" ("id", "refs", "title", "updatedAt", "userId") SELECT "id", "refs", "title", "updatedAt", "userId" FROM "ExerciseSet";
DROP TABLE "ExerciseSet";
ALTER TABLE "new_ExerciseSet" RENAME TO "ExerciseSet";
CREATE INDEX "ExerciseSet_userId_idx" ON "ExerciseSet"("userId");
CREATE TABLE "new_SavedMachine" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT,
    "name" TEXT NOT NULL,
    "settings" TEXT NOT NULL,
    CONSTRAINT "SavedMachine_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_SavedMachine" ("id", "name", "settings", "userId") SELECT "id", "name", "settings", "userId" FROM "SavedMachine";
DROP TABLE "SavedMachine";
ALTER TABLE "new_SavedMachine" RENAME TO "SavedMachine";
CREATE UNIQUE INDEX "SavedMachine_userId_name_key" ON "SavedMachine"("userId", "name");
CREATE TABLE "new_Game" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "code" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "hostId" TEXT,
    "hostless" BOOLEAN NOT NULL,
    "sample" BOOLEAN NOT NULL DEFAULT false,
    "courseId" TEXT,
    "projectorKey" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "mode" TEXT NOT NULL,
    "phase" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "refs" TEXT NOT NULL DEFAULT '[]',
    CONSTRAINT "Game_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Game_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);
INSERT INTO "new_Game" ("code", "courseId", "createdAt", "hostId", "hostless", "id", "mode", "phase", "projectorKey", "revision", "state", "title") SELECT "code", "courseId", "createdAt", "hostId", "hostless", "id", "mode", "phase", "projectorKey", "revision", "state", "title" FROM "Game";
DROP TABLE "Game";
ALTER TABLE "new_Game" RENAME TO "Game";
CREATE UNIQUE INDEX "Game_code_key" ON "Game"("code");
CREATE INDEX "Game_hostId_idx" ON "Game"("hostId");
CREATE INDEX "Game_courseId_idx" ON "Game"("courseId");
CREATE TABLE "new_GamePlayer" (
    "gameId" TEXT NOT NULL,
    "seat" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "identity" TEXT NOT NULL,
    "userId" TEXT,
    "name" TEXT NOT NULL,
    "team" INTEGER,
    "status" TEXT NOT NULL,
    "bot" BOOLEAN NOT NULL,
    "joinedAt" DATETIME NOT NULL,
    "history" TEXT NOT NULL DEFAULT '[]',
    "seenAt" DATETIME NOT NULL,

    PRIMARY KEY ("gameId", "seat"),
    CONSTRAINT "GamePlayer_gameId_fkey" FOREIGN KEY ("gameId") REFERENCES "Game" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "GamePlayer_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_GamePlayer" ("bot", "gameId", "identity", "joinedAt", "name", "revision", "seat", "seenAt", "status", "team", "userId") SELECT "bot", "gameId", "identity", "joinedAt", "name", "revision", "seat", "seenAt", "status", "team", "userId" FROM "GamePlayer";
DROP TABLE "GamePlayer";
ALTER TABLE "new_GamePlayer" RENAME TO "GamePlayer";
CREATE INDEX "GamePlayer_gameId_revision_idx" ON "GamePlayer"("gameId", "revision");
CREATE INDEX "GamePlayer_userId_idx" ON "GamePlayer"("userId");
CREATE UNIQUE INDEX "GamePlayer_identity_gameId_key" ON "GamePlayer"("identity", "gameId");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "Outage_endedAt_idx" ON "Outage"("endedAt");

-- CreateIndex
CREATE INDEX "Announcement_assignmentId_idx" ON "Announcement"("assignmentId");

-- CreateIndex
CREATE INDEX "Share_courseId_idx" ON "Share"("courseId");

-- CreateIndex
CREATE UNIQUE INDEX "Share_exerciseId_courseId_key" ON "Share"("exerciseId", "courseId");

-- CreateIndex
CREATE UNIQUE INDEX "Share_setId_courseId_key" ON "Share"("setId", "courseId");

-- CreateIndex
CREATE UNIQUE INDEX "Share_machineId_courseId_key" ON "Share"("machineId", "courseId");

-- CreateIndex
CREATE UNIQUE INDEX "PersonalToken_tokenHash_key" ON "PersonalToken"("tokenHash");

-- CreateIndex
CREATE INDEX "PersonalToken_userId_idx" ON "PersonalToken"("userId");

-- CreateIndex
CREATE INDEX "ChallengeBest_challenge_cycles_idx" ON "ChallengeBest"("challenge", "cycles");
