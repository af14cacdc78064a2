-- With the time, a page of one user's events is read without the rest of them. It serves 0.1.0 too.
DROP INDEX "events_user_id_idx";
CREATE INDEX "events_user_id_created_at_idx" ON "events"("user_id", "created_at");

-- A failed or bounced mail's event has no user. Erasure finds it by these, which hold no other event.
CREATE INDEX "events_mail_by_email_idx" ON "events"(("data" ->> 'email') COLLATE "C") WHERE "data" ? 'request_id';
CREATE INDEX "events_mail_by_moving_user_idx" ON "events"(("data" ->> 'moving_user_id') COLLATE "C") WHERE "data" ? 'moving_user_id';
