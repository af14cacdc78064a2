-- Dropped first: asking for the stronger lock later could deadlock with traffic. The new index serves 0.1.0 too.
DROP INDEX "webhook_deliveries_due_at_idx";
CREATE INDEX "webhook_deliveries_webhook_id_due_at_idx" ON "webhook_deliveries"("webhook_id", "due_at") WHERE "due_at" IS NOT NULL;
