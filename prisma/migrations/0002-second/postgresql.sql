-- CreateEnum
CREATE TYPE "OutageCause" AS ENUM ('stalled', 'down', 'database');

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "endedSessions" TEXT NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Identity" ADD COLUMN     "label" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "Course" ADD COLUMN     "sample" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Member" ADD COLUMN     "lmsIssuer" TEXT,
ADD COLUMN     "lmsRosterRole" "CourseRole",
ADD COLUMN     "lmsSubject" TEXT,
ADD COLUMN     "matches" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "accessCode" TEXT,
ADD COLUMN     "exam" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "marksReleased" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "shuffled" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "sittings" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "AssignmentItem" ADD COLUMN     "fromLibrary" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Extension" ADD COLUMN     "sitting" TEXT,
ADD COLUMN     "until" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "Attempt" ADD COLUMN     "diagnosed" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "givenBackSeconds" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "graceEndsAt" TIMESTAMP(3),
ADD COLUMN     "marked" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "order" TEXT NOT NULL DEFAULT '[]',
ADD COLUMN     "paused" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "resumedAt" TIMESTAMP(3),
ADD COLUMN     "savedAt" TIMESTAMP(3),
ADD COLUMN     "seenAt" TIMESTAMP(3),
ADD COLUMN     "usedSeconds" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "waiting" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "AttemptStep" ADD COLUMN     "byStaff" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "gated" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "Mark" ADD COLUMN     "waiting" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Exercise" ADD COLUMN     "editorId" TEXT,
ADD COLUMN     "figurePaths" TEXT NOT NULL DEFAULT '{}',
ADD COLUMN     "importedRevision" INTEGER,
ADD COLUMN     "path" TEXT,
ADD COLUMN     "slug" TEXT,
ALTER COLUMN "userId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "ExerciseSet" ADD COLUMN     "figurePaths" TEXT NOT NULL DEFAULT '{}',
ADD COLUMN     "importedRevision" INTEGER,
ADD COLUMN     "items" TEXT,
ADD COLUMN     "path" TEXT,
ADD COLUMN     "revision" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "slug" TEXT,
ADD COLUMN     "source" TEXT,
ALTER COLUMN "userId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "SavedMachine" ALTER COLUMN "userId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "Game" ADD COLUMN     "refs" TEXT NOT NULL DEFAULT '[]',
ADD COLUMN     "sample" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "GamePlayer" ADD COLUMN     "history" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "GameResult" ADD COLUMN     "possible" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "LtiLaunch" ADD COLUMN     "foundUserId" TEXT;

-- AlterTable
ALTER TABLE "LtiCourse" ADD COLUMN     "columnsCheckedAt" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "LtiColumn" ADD COLUMN     "otherUrl" TEXT;

-- AlterTable
ALTER TABLE "LtiScore" ADD COLUMN     "subject" TEXT;

-- CreateTable
CREATE TABLE "Heartbeat" (
    "processId" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "stopped" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Heartbeat_pkey" PRIMARY KEY ("processId")
);

-- CreateTable
CREATE TABLE "Outage" (
    "id" TEXT NOT NULL,
    "cause" "OutageCause" NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "endedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Outage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DrawnVariant" (
    "assignmentId" TEXT NOT NULL,
    "card" INTEGER NOT NULL,
    "deck" TEXT NOT NULL,
    "steps" TEXT NOT NULL,

    CONSTRAINT "DrawnVariant_pkey" PRIMARY KEY ("assignmentId","card","deck")
);

-- CreateTable
CREATE TABLE "StaffMark" (
    "stepId" TEXT NOT NULL,
    "ticks" TEXT NOT NULL DEFAULT '[]',
    "comment" TEXT NOT NULL DEFAULT '',
    "by" TEXT,
    "version" INTEGER NOT NULL DEFAULT 0,
    "heldBy" TEXT,
    "heldUntil" TIMESTAMP(3),

    CONSTRAINT "StaffMark_pkey" PRIMARY KEY ("stepId")
);

-- CreateTable
CREATE TABLE "Announcement" (
    "id" TEXT NOT NULL,
    "assignmentId" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Announcement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Share" (
    "id" TEXT NOT NULL,
    "courseId" TEXT NOT NULL,
    "exerciseId" TEXT,
    "setId" TEXT,
    "machineId" TEXT,

    CONSTRAINT "Share_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Figure" (
    "id" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Figure_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PersonalToken" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "PersonalToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ChallengeBest" (
    "learnerId" TEXT NOT NULL,
    "challenge" TEXT NOT NULL,
    "cycles" INTEGER NOT NULL,
    "score" DOUBLE PRECISION NOT NULL,
    "answer" TEXT NOT NULL,

    CONSTRAINT "ChallengeBest_pkey" PRIMARY KEY ("learnerId","challenge")
);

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

-- CreateIndex
CREATE INDEX "Attempt_marked_idx" ON "Attempt"("marked");

-- CreateIndex
CREATE INDEX "Attempt_diagnosed_idx" ON "Attempt"("diagnosed");

-- AddForeignKey
ALTER TABLE "DrawnVariant" ADD CONSTRAINT "DrawnVariant_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StaffMark" ADD CONSTRAINT "StaffMark_stepId_fkey" FOREIGN KEY ("stepId") REFERENCES "AttemptStep"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Announcement" ADD CONSTRAINT "Announcement_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Share" ADD CONSTRAINT "Share_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Share" ADD CONSTRAINT "Share_exerciseId_fkey" FOREIGN KEY ("exerciseId") REFERENCES "Exercise"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Share" ADD CONSTRAINT "Share_setId_fkey" FOREIGN KEY ("setId") REFERENCES "ExerciseSet"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Share" ADD CONSTRAINT "Share_machineId_fkey" FOREIGN KEY ("machineId") REFERENCES "SavedMachine"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PersonalToken" ADD CONSTRAINT "PersonalToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ChallengeBest" ADD CONSTRAINT "ChallengeBest_learnerId_fkey" FOREIGN KEY ("learnerId") REFERENCES "Learner"("id") ON DELETE CASCADE ON UPDATE CASCADE;
