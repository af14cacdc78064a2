CREATE TABLE "lock_outs" (
    "id" TEXT COLLATE "C" NOT NULL,
    "application_id" TEXT COLLATE "C" NOT NULL,
    "user_id" TEXT COLLATE "C",
    "email" TEXT COLLATE "C",
    "left_emails" TEXT[],
    "reason" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "lock_outs_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "lock_outs_application_id_idx" ON "lock_outs"("application_id");
