CREATE INDEX "sessions_application_id_idx" ON "sessions"("application_id");
