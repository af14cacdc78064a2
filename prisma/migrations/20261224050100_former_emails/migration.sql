ALTER TABLE "users" ADD COLUMN "former_emails" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- A trigger, so that a move made by a process of 0.1.0 is remembered too.
CREATE FUNCTION "remember_former_email"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.former_emails := (array_prepend(OLD.email COLLATE "default", array_remove(OLD.former_emails, NEW.email COLLATE "default")))[1:100];
    RETURN NEW;
END $$;

CREATE TRIGGER "remember_former_email" BEFORE UPDATE OF "email" ON "users"
    FOR EACH ROW WHEN (OLD.email <> NEW.email) EXECUTE FUNCTION "remember_former_email"();
