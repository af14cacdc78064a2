-- Dropped first: asking for the stronger lock later could deadlock with traffic. The new index serves 0.1.0 too.
DROP INDEX "link_requests_due_at_idx";
CREATE INDEX "link_requests_application_id_due_at_idx" ON "link_requests"("application_id", "due_at") WHERE "due_at" IS NOT NULL;
