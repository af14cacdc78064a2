-- On an expression, so that only a query which asks for it uses it. On the bare column, the planner would prefer it to
-- the primary key for any application that its statistics take for small.
CREATE INDEX "sessions_application_id_idx" ON "sessions"(("application_id" || ''));
