-- Apart from the column's own migration, which locks the whole table.
UPDATE "users" u
SET "former_emails" = ARRAY(
    SELECT email FROM unnest(u.former_emails || moves.emails) WITH ORDINALITY AS former(email, place)
    WHERE email <> u.email GROUP BY email ORDER BY min(place) LIMIT 100)
FROM (
    SELECT user_id, array_agg(data ->> 'previous_email' ORDER BY created_at DESC) AS emails
    FROM "events" WHERE type = 'user.updated' AND data ? 'previous_email' GROUP BY user_id) moves
WHERE u.id = moves.user_id;
