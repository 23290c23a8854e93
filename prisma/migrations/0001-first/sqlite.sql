-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "role" TEXT NOT NULL DEFAULT 'student',
    "passwordHash" TEXT,
    "sessionVersion" INTEGER NOT NULL DEFAULT 0,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "Identity" (
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "userId" TEXT NOT NULL,

    PRIMARY KEY ("issuer", "subject"),
    CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "AccountLink" (
    "tokenHash" TEXT NOT NULL PRIMARY KEY,
    "purpose" TEXT NOT NULL,
    "email" TEXT,
    "role" TEXT,
    "userId" TEXT,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "AccountLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SiteValue" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Course" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL,
    "term" TEXT NOT NULL DEFAULT '',
    "timeZone" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "enrolmentOpen" BOOLEAN NOT NULL DEFAULT true,
    "examStartsAt" DATETIME,
    "examEndsAt" DATETIME,
    "conventions" TEXT NOT NULL DEFAULT '[]',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "Member" (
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
    CONSTRAINT "Member_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Assignment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "kind" TEXT NOT NULL DEFAULT 'exercises',
    "title" TEXT NOT NULL,
    "instructions" TEXT NOT NULL DEFAULT '',
    "published" BOOLEAN NOT NULL DEFAULT false,
    "opensAt" DATETIME,
    "dueAt" DATETIME,
    "late" TEXT NOT NULL DEFAULT '[]',
    "lastCloseAt" DATETIME,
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

-- CreateTable
CREATE TABLE "AssignmentItem" (
    "assignmentId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "file" TEXT NOT NULL,

    PRIMARY KEY ("assignmentId", "position"),
    CONSTRAINT "AssignmentItem_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Extension" (
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "days" INTEGER NOT NULL,
    "minutes" INTEGER NOT NULL,
    "attempts" INTEGER NOT NULL,

    PRIMARY KEY ("assignmentId", "memberId"),
    CONSTRAINT "Extension_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Extension_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Attempt" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "endsAt" DATETIME,
    "submittedAt" DATETIME,
    "timedOut" BOOLEAN NOT NULL DEFAULT false,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "writers" TEXT NOT NULL DEFAULT '[]',
    "points" REAL NOT NULL DEFAULT 0,
    "latePenalty" REAL NOT NULL DEFAULT 0,
    CONSTRAINT "Attempt_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Attempt_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "AttemptStep" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "attemptId" TEXT NOT NULL,
    "item" INTEGER NOT NULL,
    "question" INTEGER NOT NULL,
    "served" TEXT NOT NULL,
    "answer" TEXT NOT NULL DEFAULT '{}',
    "changedAt" DATETIME,
    "confirmed" BOOLEAN NOT NULL DEFAULT false,
    "score" REAL,
    "simulator" TEXT,
    "misconception" TEXT,
    CONSTRAINT "AttemptStep_attemptId_fkey" FOREIGN KEY ("attemptId") REFERENCES "Attempt" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "GoalProgress" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "share" REAL NOT NULL,
    "at" DATETIME NOT NULL,
    CONSTRAINT "GoalProgress_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "GoalProgress_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Mark" (
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "points" REAL,
    "latePenalty" REAL NOT NULL DEFAULT 0,
    "override" REAL,
    "excused" BOOLEAN NOT NULL DEFAULT false,
    "reason" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,

    PRIMARY KEY ("assignmentId", "memberId"),
    CONSTRAINT "Mark_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Mark_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "MarkQuery" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,
    "note" TEXT NOT NULL,
    "askedAt" DATETIME NOT NULL,
    "reply" TEXT,
    "repliedBy" TEXT,
    "repliedAt" DATETIME,
    CONSTRAINT "MarkQuery_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "MarkQuery_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Regrade" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "assignmentId" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'running',
    "scheme" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "done" INTEGER NOT NULL DEFAULT 0,
    "total" INTEGER NOT NULL,
    "plan" TEXT NOT NULL DEFAULT '[]',
    "unmarkable" INTEGER NOT NULL DEFAULT 0,
    "updatedAt" DATETIME NOT NULL,
    CONSTRAINT "Regrade_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "assignmentId" TEXT,
    "memberId" TEXT,
    "by" TEXT NOT NULL,
    "what" TEXT NOT NULL,
    "reason" TEXT,
    "before" REAL,
    "after" REAL,
    "at" DATETIME NOT NULL,
    CONSTRAINT "AuditEntry_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "AuditEntry_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "AuditEntry_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Exercise" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "draft" TEXT NOT NULL,
    "source" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" DATETIME NOT NULL,
    CONSTRAINT "Exercise_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ExerciseVersion" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "title" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "ExerciseSet" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "refs" TEXT NOT NULL,
    "updatedAt" DATETIME NOT NULL,
    CONSTRAINT "ExerciseSet_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SavedMachine" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "settings" TEXT NOT NULL,
    CONSTRAINT "SavedMachine_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Game" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "code" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "hostId" TEXT,
    "hostless" BOOLEAN NOT NULL,
    "courseId" TEXT,
    "projectorKey" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "mode" TEXT NOT NULL,
    "phase" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    CONSTRAINT "Game_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT "Game_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "GameQuestion" (
    "gameId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "round" TEXT NOT NULL,

    PRIMARY KEY ("gameId", "number"),
    CONSTRAINT "GameQuestion_gameId_fkey" FOREIGN KEY ("gameId") REFERENCES "Game" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "GamePlayer" (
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
    "seenAt" DATETIME NOT NULL,

    PRIMARY KEY ("gameId", "seat"),
    CONSTRAINT "GamePlayer_gameId_fkey" FOREIGN KEY ("gameId") REFERENCES "Game" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "GamePlayer_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "GameAnswer" (
    "gameId" TEXT NOT NULL,
    "seat" INTEGER NOT NULL,
    "question" INTEGER NOT NULL,
    "ballot" INTEGER NOT NULL,
    "parts" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "cells" TEXT NOT NULL,
    "answeredAt" DATETIME NOT NULL,
    "elapsed" INTEGER NOT NULL,

    PRIMARY KEY ("gameId", "seat", "question", "ballot", "parts"),
    CONSTRAINT "GameAnswer_gameId_seat_fkey" FOREIGN KEY ("gameId", "seat") REFERENCES "GamePlayer" ("gameId", "seat") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "GameResult" (
    "gameId" TEXT NOT NULL,
    "seat" INTEGER NOT NULL,
    "asked" INTEGER NOT NULL,
    "answered" INTEGER NOT NULL,
    "score" REAL NOT NULL,

    PRIMARY KEY ("gameId", "seat"),
    CONSTRAINT "GameResult_gameId_seat_fkey" FOREIGN KEY ("gameId", "seat") REFERENCES "GamePlayer" ("gameId", "seat") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "LtiPlatform" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "deploymentIds" TEXT NOT NULL DEFAULT '',
    "authorizeUrl" TEXT NOT NULL,
    "tokenUrl" TEXT NOT NULL,
    "keysUrl" TEXT NOT NULL,
    "tokenAudience" TEXT
);

-- CreateTable
CREATE TABLE "LtiLaunch" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "nonce" TEXT NOT NULL,
    "platformId" TEXT NOT NULL,
    "browser" TEXT NOT NULL,
    "message" TEXT,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "LtiLaunch_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES "LtiPlatform" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "LtiCourse" (
    "courseId" TEXT NOT NULL PRIMARY KEY,
    "platformId" TEXT NOT NULL,
    "contextId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "membersUrl" TEXT,
    "columnsUrl" TEXT,
    "sendsGrades" BOOLEAN NOT NULL DEFAULT true,
    "launchedAt" DATETIME NOT NULL,
    "rosterSyncedAt" DATETIME,
    "nextRunAt" DATETIME NOT NULL,
    "busyUntil" DATETIME NOT NULL,
    CONSTRAINT "LtiCourse_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "LtiCourse_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES "LtiPlatform" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "LtiColumn" (
    "assignmentId" TEXT NOT NULL PRIMARY KEY,
    "courseId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "placed" BOOLEAN NOT NULL,
    CONSTRAINT "LtiColumn_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "LtiColumn_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "LtiCourse" ("courseId") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "LtiScore" (
    "assignmentId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "courseId" TEXT NOT NULL,
    "score" REAL,
    "outOf" REAL NOT NULL,
    "dueAt" DATETIME,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,

    PRIMARY KEY ("assignmentId", "userId"),
    CONSTRAINT "LtiScore_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "LtiScore_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "LtiScore_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "LtiCourse" ("courseId") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Learner" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "timeZone" TEXT NOT NULL DEFAULT 'UTC',
    "courseId" TEXT,
    "seenAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "PracticeProblem" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "learnerId" TEXT NOT NULL,
    "slot" TEXT,
    "skill" TEXT NOT NULL,
    "level" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "aim" TEXT,
    "course" TEXT,
    "served" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "hints" INTEGER NOT NULL DEFAULT 0,
    "answer" TEXT,
    "answeredAt" DATETIME,
    "day" TEXT,
    "score" REAL,
    "misconception" TEXT,
    "ratingChange" INTEGER,
    "reached" INTEGER,
    CONSTRAINT "PracticeProblem_learnerId_fkey" FOREIGN KEY ("learnerId") REFERENCES "Learner" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SkillStanding" (
    "learnerId" TEXT NOT NULL,
    "skill" TEXT NOT NULL,
    "rating" INTEGER NOT NULL,
    "answers" INTEGER NOT NULL,
    "level" INTEGER NOT NULL,
    "slip" TEXT,
    "reviews" INTEGER NOT NULL,
    "reviewAt" DATETIME,

    PRIMARY KEY ("learnerId", "skill"),
    CONSTRAINT "SkillStanding_learnerId_fkey" FOREIGN KEY ("learnerId") REFERENCES "Learner" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "Identity_userId_idx" ON "Identity"("userId");

-- CreateIndex
CREATE INDEX "AccountLink_userId_idx" ON "AccountLink"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Course_code_key" ON "Course"("code");

-- CreateIndex
CREATE UNIQUE INDEX "Member_invitationToken_key" ON "Member"("invitationToken");

-- CreateIndex
CREATE INDEX "Member_userId_idx" ON "Member"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Member_courseId_userId_key" ON "Member"("courseId", "userId");

-- CreateIndex
CREATE INDEX "Assignment_courseId_idx" ON "Assignment"("courseId");

-- CreateIndex
CREATE INDEX "Extension_memberId_idx" ON "Extension"("memberId");

-- CreateIndex
CREATE INDEX "Attempt_memberId_idx" ON "Attempt"("memberId");

-- CreateIndex
CREATE INDEX "Attempt_submittedAt_endsAt_idx" ON "Attempt"("submittedAt", "endsAt");

-- CreateIndex
CREATE UNIQUE INDEX "Attempt_assignmentId_memberId_number_key" ON "Attempt"("assignmentId", "memberId", "number");

-- CreateIndex
CREATE UNIQUE INDEX "AttemptStep_attemptId_item_question_key" ON "AttemptStep"("attemptId", "item", "question");

-- CreateIndex
CREATE INDEX "GoalProgress_assignmentId_memberId_idx" ON "GoalProgress"("assignmentId", "memberId");

-- CreateIndex
CREATE INDEX "GoalProgress_memberId_idx" ON "GoalProgress"("memberId");

-- CreateIndex
CREATE INDEX "Mark_memberId_idx" ON "Mark"("memberId");

-- CreateIndex
CREATE INDEX "MarkQuery_assignmentId_memberId_idx" ON "MarkQuery"("assignmentId", "memberId");

-- CreateIndex
CREATE INDEX "MarkQuery_memberId_idx" ON "MarkQuery"("memberId");

-- CreateIndex
CREATE INDEX "Regrade_assignmentId_idx" ON "Regrade"("assignmentId");

-- CreateIndex
CREATE INDEX "AuditEntry_courseId_at_idx" ON "AuditEntry"("courseId", "at");

-- CreateIndex
CREATE INDEX "AuditEntry_assignmentId_memberId_idx" ON "AuditEntry"("assignmentId", "memberId");

-- CreateIndex
CREATE INDEX "AuditEntry_memberId_idx" ON "AuditEntry"("memberId");

-- CreateIndex
CREATE INDEX "Exercise_userId_idx" ON "Exercise"("userId");

-- CreateIndex
CREATE INDEX "ExerciseSet_userId_idx" ON "ExerciseSet"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "SavedMachine_userId_name_key" ON "SavedMachine"("userId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "Game_code_key" ON "Game"("code");

-- CreateIndex
CREATE INDEX "Game_hostId_idx" ON "Game"("hostId");

-- CreateIndex
CREATE INDEX "Game_courseId_idx" ON "Game"("courseId");

-- CreateIndex
CREATE INDEX "GamePlayer_gameId_revision_idx" ON "GamePlayer"("gameId", "revision");

-- CreateIndex
CREATE INDEX "GamePlayer_userId_idx" ON "GamePlayer"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "GamePlayer_identity_gameId_key" ON "GamePlayer"("identity", "gameId");

-- CreateIndex
CREATE INDEX "GameAnswer_gameId_revision_idx" ON "GameAnswer"("gameId", "revision");

-- CreateIndex
CREATE UNIQUE INDEX "LtiPlatform_issuer_clientId_key" ON "LtiPlatform"("issuer", "clientId");

-- CreateIndex
CREATE UNIQUE INDEX "LtiLaunch_nonce_key" ON "LtiLaunch"("nonce");

-- CreateIndex
CREATE UNIQUE INDEX "LtiCourse_platformId_contextId_key" ON "LtiCourse"("platformId", "contextId");

-- CreateIndex
CREATE INDEX "LtiScore_courseId_dueAt_idx" ON "LtiScore"("courseId", "dueAt");

-- CreateIndex
CREATE INDEX "LtiScore_userId_idx" ON "LtiScore"("userId");

-- CreateIndex
CREATE INDEX "PracticeProblem_learnerId_answeredAt_idx" ON "PracticeProblem"("learnerId", "answeredAt");

-- CreateIndex
CREATE UNIQUE INDEX "PracticeProblem_learnerId_slot_key" ON "PracticeProblem"("learnerId", "slot");
